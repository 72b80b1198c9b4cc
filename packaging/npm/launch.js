#!/usr/bin/env node
// The npm package's `xforms-test`: runs the binary, and passes on its signals and its exit status.

import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { constants } from "node:os";
import { fileURLToPath } from "node:url";

const FORWARDED = /** @type {const} */ (["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"]);

const { builtFor } = JSON.parse(readFileSync(new URL("package.json", import.meta.url), "utf8"));
const platform = `${process.platform}-${process.arch}`;

/** @param {string} cause */
function cannotRun(cause) {
  console.error(`xforms-test: ${cause}`);
  console.error("Make a package for this machine: run .ci/package in a checkout of xforms-test.");
  process.exit(2);
}

if (platform !== builtFor) cannotRun(`this package is for ${builtFor}, and this is ${platform}.`);

const binary = fileURLToPath(new URL("bin/xforms-test", import.meta.url));
const child = spawn(binary, process.argv.slice(2), { stdio: "inherit" });
for (const signal of FORWARDED) process.on(signal, () => child.kill(signal));
// A binary for another C library is "not found", although the file is there.
child.on("error", ({ message }) => cannotRun(`this system cannot start the binary (${message}).`));
child.on("exit", (status, signal) => {
  if (!signal) process.exit(status);
  process.exitCode = 128 + constants.signals[signal];
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
});

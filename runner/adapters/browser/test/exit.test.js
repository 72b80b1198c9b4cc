import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { scripted, start } from "./adapter.js";

/** Every live process, with the CPU time that it has used. */
function processes() {
  const table = execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat=,time="], { encoding: "utf8" });
  const rows = table.split("\n").map((row) => row.trim().split(/\s+/));
  return rows
    .filter(([, , state]) => state && !state.startsWith("Z"))
    .map(([pid, parent, , time]) => ({ pid, parent, seconds: parseInt(time.split(":").at(-1)) }));
}

function descendants(pid, all = processes()) {
  return all
    .filter((it) => it.parent === String(pid))
    .flatMap((it) => [it, ...descendants(it.pid, all)]);
}

async function until(condition) {
  while (!condition()) await setTimeout(100);
}

for (const [name, end] of [
  ["its process group is killed", (child) => process.kill(-child.pid, "SIGKILL")],
  ["its input is closed", (child) => child.stdin.end()],
]) {
  test(`an endless page leaves no browser when ${name}`, { timeout: 120_000 }, async () => {
    const { child, ask, send } = start("main.js");
    await ask({ op: "hello", protocol: 1 });
    send(scripted("for (;;);"));
    await until(() => descendants(child.pid).some(({ seconds }) => seconds >= 2));
    const started = [String(child.pid), ...descendants(child.pid).map(({ pid }) => pid)];
    assert.ok(started.length > 2);
    end(child);
    await until(() => !processes().some(({ pid }) => started.includes(pid)));
  });
}

// Prints the licences of the crates that are linked into the binary, each text once.
// It reads the output of `cargo metadata` on standard input.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { json } from "node:stream/consumers";

const LICENCE_FILE = /^(licen[cs]e|unlicense|copying|copyright|notice)/i;

/** @type {any} */
const { packages, resolve } = await json(process.stdin);

const linked = new Set([resolve.root]);
for (const id of linked) {
  const node = resolve.nodes.find((/** @type {any} */ it) => it.id === id);
  for (const { pkg, dep_kinds: kinds } of node.deps) {
    // The other kinds serve only tests and build scripts.
    if (kinds.some((/** @type {any} */ it) => it.kind === null)) linked.add(pkg);
  }
}

/**
 * A crate's licence files, and those of the folders in it, where a C library may be bundled.
 * @param {string} folder
 * @returns {string[]}
 */
function texts(folder, depth = 1) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return depth > 0 ? texts(path, depth - 1) : [];
    return LICENCE_FILE.test(entry.name) ? [readFileSync(path, "utf8").trim()] : [];
  });
}

/** @type {Map<string, Set<string>>} */
const cratesByText = new Map();
console.log("The xforms-test binary holds code from these crates. Their licences follow.\n");
for (const { id, name, version, license, source, manifest_path: manifest } of packages) {
  if (!linked.has(id) || source === null) continue;
  console.log(`${name} ${version}: ${license ?? "see below"}`);
  for (const text of texts(dirname(manifest))) {
    cratesByText.set(text, (cratesByText.get(text) ?? new Set()).add(name));
  }
}
for (const [text, crates] of cratesByText) {
  console.log(`\n======== ${[...crates].join(", ")}\n\n${text}`);
}

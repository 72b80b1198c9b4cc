// Times a browser adapter of this checkout against that of another, on the same forms.
//
//     node benches/browser.mjs OTHER_CHECKOUT xsltforms FOLDER
//
// The two take turns, a round at a time, so that a change in the machine's speed touches both.
// Each round is a whole `xforms-test run --jobs 1`, with the browser's start. It fails if a verdict differs.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const USAGE = `usage: node benches/browser.mjs [OPTION]... OTHER_CHECKOUT ADAPTER [ARGUMENT]...
  --sample N     how many cases, spread evenly over those that both can run [200]
  --rounds N     how many times each runs them; the fastest counts [3]
  --filter ID    only the cases whose ids start so [precedence/]
XFORMS_TEST names the runner [target/release/xforms-test]. Run \`npm ci\` in both checkouts first.`;

const here = fileURLToPath(new URL("..", import.meta.url));
const runner = process.env.XFORMS_TEST ?? join(here, "target/release/xforms-test");
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sample: { type: "string", default: "200" },
    rounds: { type: "string", default: "3" },
    filter: { type: "string", default: "precedence/" },
  },
});
const [other, adapter, ...adapterArguments] = positionals;
const [sampleSize, rounds] = [options.sample, options.rounds].map(Number);
if (!adapter || !(sampleSize >= 1 && rounds >= 1)) fail(USAGE);

const scratch = mkdtempSync(join(tmpdir(), "xforms-test-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(2);
}

/** @param {string} checkout */
function command(checkout) {
  const main = join(checkout, "runner/adapters", adapter, "main.js");
  return [process.execPath, main, ...adapterArguments];
}

/**
 * The features that a checkout's adapter claims.
 * @param {string} checkout
 * @returns {string[]}
 */
function claims(checkout) {
  const [program, ...rest] = command(checkout);
  const input = '{"id":1,"op":"hello","protocol":1}\n';
  const { stdout, stderr } = spawnSync(program, rest, { input, encoding: "utf8" });
  return stdout ? JSON.parse(stdout).ok.features : fail(stderr);
}

/**
 * @param {string[]} filters
 * @param {string[]} processor
 */
function run(filters, processor) {
  const file = join(scratch, "results.json");
  const flags = ["--jobs", "1", "--timeout", "60", "--json", file];
  const began = performance.now();
  const { status, error, stderr } = spawnSync(
    runner,
    ["run", ...flags, ...filters, "--", ...processor],
    { stdio: ["ignore", "ignore", "pipe"] },
  );
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0 && status !== 1) fail(String(error ?? stderr));
  /** @type {{ id: string, verdict: string }[]} */
  const results = JSON.parse(readFileSync(file, "utf8")).results;
  return { seconds, verdicts: new Map(results.map(({ id, verdict }) => [id, verdict])) };
}

/**
 * The ids that a checkout's adapter is asked, found with a processor that only shares its claims.
 * @param {string} checkout
 */
function asked(checkout) {
  const hello = { protocol: 1, name: "", version: "", ops: ["form"], features: claims(checkout) };
  const mute = `require("readline").createInterface(process.stdin).on("line", (line) => {
    const { id, op } = JSON.parse(line);
    console.log(JSON.stringify({ id, ok: op === "hello" ? ${JSON.stringify(hello)} : { trace: [] } }));
  })`;
  const { verdicts } = run([options.filter], [process.execPath, "-e", mute]);
  return [...verdicts].filter(([, verdict]) => verdict !== "unsupported").map(([id]) => id);
}

const askedHere = new Set(asked(here));
const shared = asked(other).filter((id) => askedHere.has(id));
const count = Math.min(sampleSize, shared.length);
if (count === 0) fail("there is no case that both can run");
const sample = Array.from(
  { length: count },
  (_, n) => shared[Math.floor((n * shared.length) / count)],
);

const fastest = { other: Infinity, this: Infinity };
/** @type {Map<string, Set<string>>} */
const seen = new Map();
for (let round = 1; round <= rounds; round++) {
  for (const side of /** @type {const} */ (["other", "this"])) {
    const { seconds, verdicts } = run(sample, command(side === "this" ? here : other));
    console.log(`round ${round}, ${side} checkout: ${seconds.toFixed(1)} s`);
    fastest[side] = Math.min(fastest[side], seconds);
    for (const [id, verdict] of verdicts) seen.set(id, (seen.get(id) ?? new Set()).add(verdict));
  }
}

for (const [side, seconds] of Object.entries(fastest)) {
  console.log(
    `${side} checkout: ${(seconds / seen.size).toFixed(3)} s a case, over ${seen.size} cases`,
  );
}
console.log(`This checkout is ${(fastest.other / fastest.this).toFixed(1)} times as fast.`);
const differing = [...seen].filter(([, verdicts]) => verdicts.size > 1);
for (const [id, verdicts] of differing) console.log(`${id}: ${[...verdicts].join(", then ")}`);
console.log(differing.length > 0 ? "The verdicts differ." : "The verdicts are the same.");
process.exitCode = differing.length > 0 ? 1 : 0;

// @ts-check
// One case in full.

import { element, link } from "./dom.js";
import { inherited, isFailure, processors, sources } from "./model.js";
import { verdict } from "./score.js";

/**
 * @typedef {import("./dom.js").Child} Child
 * @typedef {import("./model.js").Input} Input
 * @typedef {import("./model.js").Leaf} Leaf
 */

/** @param {Leaf} leaf */
export function detail(leaf) {
  const { rule, test } = leaf;
  const features = inherited(leaf, "requires").map((feature) => element("code", "", feature));
  const level = rule.level && `${rule.level}${test.refusal ? ", a refusal case" : ""}`;
  const facts = element(
    "dl",
    "facts",
    fact("Link", link(test.id, test.id)),
    fact("Rule", rule.statement),
    fact("Level", level),
    fact("Reason", rule.reason),
    fact("Note", test.note),
    inherited(leaf, "sources").flatMap((key) => fact("Source", citation(key))),
    fact("Requires", features.length > 0 && element("span", "features", features)),
  );
  const exchange =
    test.input &&
    element(
      "div",
      "exchange",
      element("div", "", inputListings(test.input, "Input")),
      element("div", "", listing("Expected", test.expected ?? [])),
    );
  const outcomes = processors.map((_, column) => outcome(leaf, column));
  return element("div", "detail", facts, exchange, element("ul", "outcomes", outcomes));
}

/**
 * @param {string} name
 * @param {Child} value
 */
function fact(name, value) {
  return value ? [element("dt", "", name), element("dd", "", value)] : [];
}

/** @param {string} key `source`, `source#point` or `source#section`. */
function citation(key) {
  const [name, part] = key.split(/#(.*)/);
  const source = sources.find((source) => source.key === name);
  const point = source?.points.find((point) => point.key === part);
  return element(
    "span",
    "",
    element("cite", "", source?.title ?? name),
    source && ` (${source.published})`,
    point ? element("span", "says", point.says) : part && `, section ${part}`,
  );
}

/**
 * @param {Input} input
 * @param {string} caption
 */
function inputListings(input, caption) {
  return input.map(([name, lines]) => listing(`${caption}: ${name}`, lines));
}

/**
 * @param {string} caption
 * @param {(string | string[])[]} lines
 * @param {string} [className]
 */
function listing(caption, lines, className = "") {
  const text = element("pre", className, lines.map(listingLine));
  return element("figure", "", element("figcaption", "", caption), text);
}

/** @param {string | string[]} line Text, or a mark and pieces of which every second differs. */
function listingLine(line) {
  if (typeof line === "string") return element("span", "", `${line}\n`);
  const [mark, ...pieces] = line;
  const marked = pieces.map((piece, index) => (index % 2 ? element("mark", "", piece) : piece));
  return element(mark === "-" ? "del" : "ins", "", marked, "\n");
}

/**
 * @param {Leaf} leaf
 * @param {number} column
 */
function outcome(leaf, column) {
  const { label, features } = processors[column];
  const letter = leaf.test.verdicts[column];
  const told = leaf.test.outcomes?.find((outcome) => outcome.by === label);
  const unclaimed = inherited(leaf, "requires").find((feature) => !features.includes(feature));
  const reason = told?.reason ?? (letter === "u" && unclaimed && `it does not claim ${unclaimed}`);
  return element(
    "li",
    isFailure(letter) ? "failure" : "",
    element("p", "", verdict(letter), element("b", "", label), element("span", "why", reason)),
    told?.input && inputListings(told.input, "Input of this run"),
    told?.via && listing("Its XML, at the turn of the round trip", told.via),
    told?.diff && listing("− expected, + actual", told.diff, "diff"),
    told?.reply &&
      element("details", "", element("summary", "", "Whole reply"), listing("Actual", told.reply)),
  );
}

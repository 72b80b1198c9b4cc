#!/usr/bin/env node
// Fore, from its npm package.

import { readFileSync } from "node:fs";
import { serve } from "../browser/index.js";

function findFore() {
  try {
    return import.meta.resolve("@jinntec/fore");
  } catch {
    throw new Error(
      "Fore is not installed: run `npm install @jinntec/fore`, or in a checkout `npm ci --prefix runner/adapters`",
    );
  }
}

await serve(() => {
  const entry = findFore();
  /** @param {string} path */
  const read = (path) => readFileSync(new URL(path, entry), "utf8");
  return {
    name: "Fore",
    version: JSON.parse(read("package.json")).version,
    features: [
      "forms.core",
      "forms.2.0",
      "function.javascript",
      "function.text",
      "xpath.2.0",
      "xpath.let",
    ],
    files: {
      // The bundle keeps its evaluator to itself, and `evaluate` steps need it.
      "fore.js": `${read("dist/fore.js")}\nexport { evaluateXPath };`,
      "fore.css": read("resources/fore.css"),
    },
    driver: new URL("page/driver.js", import.meta.url),
    html: (_, base) => `<!doctype html><link rel="stylesheet" href="${base}fore.css"><body>`,
  };
});

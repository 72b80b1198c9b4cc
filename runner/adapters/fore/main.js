// Fore, from this folder's npm dependency.

import { readFileSync } from "node:fs";
import { serve } from "../browser/host.js";

await serve(() => {
  /** @param {string} path */
  const read = (path) =>
    readFileSync(new URL(`../node_modules/@jinntec/fore/${path}`, import.meta.url), "utf8");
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

// Saxon-Forms, from a copy that has its compiled stylesheet and the SaxonJS runtime.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { serve } from "../browser/host.js";

await serve(() => {
  const folder = process.argv[2];
  if (!folder) {
    throw new Error("usage: node main.js FOLDER, the folder that holds sef/ and Saxon-JS/");
  }
  /** @param {string} path */
  const read = (path) => readFileSync(resolve(folder, path));
  const stylesheet = read("sef/saxon-xforms.sef.json");
  const built = JSON.parse(stylesheet.toString()).buildDateTime.split("T")[0];
  return {
    name: "Saxon-Forms",
    version: `${JSON.parse(read("package.json").toString()).version} (built ${built})`,
    features: ["forms.1.1", "xpath.2.0", "xpath.let"],
    files: { "saxon.js": read("Saxon-JS/SaxonJS3.rt.js"), "forms.sef.json": stylesheet },
    driver: new URL("page/driver.js", import.meta.url),
    html: (_, base) =>
      `<!doctype html><script src="${base}saxon.js"></script><body><div id="xForm"></div>`,
  };
});

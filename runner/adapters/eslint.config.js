import js from "@eslint/js";
import globals from "globals";

// `npm run lint` runs from the project's root, to reach the scripts of the HTML report too.
const inThePage = ["**/page/*.js"];

export default [
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
      "no-var": "error",
    },
  },
  { ignores: inThePage, languageOptions: { globals: globals.node } },
  { files: [...inThePage, "tests/*.mjs"], languageOptions: { globals: globals.browser } },
];

import js from "@eslint/js";
import globals from "globals";

const inThePage = ["browser/page/*.js", "*/page/*.js", "browser/test/page/*.js"];

export default [
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      curly: ["error", "multi-line"],
      "prefer-const": "error",
      "no-var": "error",
    },
  },
  { ignores: inThePage, languageOptions: { globals: globals.node } },
  { files: inThePage, languageOptions: { globals: globals.browser } },
];

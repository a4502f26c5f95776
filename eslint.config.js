import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target", "dist", "crates/js/pkg"] },
  js.configs.recommended,
  // Tests and benchmarks run in Node, and hand functions to a browser.
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["web/shell/*.js"], languageOptions: { sourceType: "script", globals: { wasm_bindgen: "readonly" } } },
];

import js from "@eslint/js";

export default [
  { ignores: ["**/bin/", "**/obj/", "artifacts/"] },
  js.configs.recommended,

  // The type checker knows each folder's globals.
  { rules: { "no-undef": "off", eqeqeq: ["error", "smart"], "prefer-const": "error", "no-var": "error" } },
];

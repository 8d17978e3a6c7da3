import js from "@eslint/js";
import prettier from "eslint-config-prettier";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";
import layers from "./scripts/layers.mjs";

const TESTS = ["**/*.test.{ts,tsx}", "test/e2e/**", "test/support/**"];

export default typescript.config(
  { ignores: ["dist", "lib", ".build"] },
  js.configs.recommended,
  typescript.configs.strict,
  prettier,
  { languageOptions: { globals: { ...globals.node } } },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: TESTS,
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error", eqeqeq: "error" },
  },
  {
    files: ["addin/taskpane/**"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  {
    files: ["engine/**", "addin/**"],
    ignores: TESTS,
    plugins: { layers },
    rules: {
      "layers/one-way": "error",
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^node:", message: "This code runs in the browser." }] },
      ],
      "no-restricted-syntax": [
        "error",
        { selector: "TSAsExpression > TSNeverKeyword.typeAnnotation", message: "Give it its true type." },
        {
          selector: "TSAsExpression > TSAsExpression[typeAnnotation.typeName.name!='const']",
          message: "No double casts.",
        },
      ],
    },
  },
  {
    files: ["addin/**"],
    ignores: ["addin/workbook/**", ...TESTS],
    rules: { "no-restricted-globals": ["error", { name: "Excel", message: "Go through addin/workbook." }] },
  },
  {
    files: ["engine/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        { object: "Math", property: "random", message: "Use the seeded source in core/random." },
      ],
    },
  },
);

import { readdirSync } from "node:fs";
import js from "@eslint/js";
import typescript from "typescript-eslint";

/** Which packages a layer may use. `.dependency-cruiser.mjs` holds the order of the layers. */
function packageRule(layer) {
  const patterns = [];
  if (layer !== "extension") patterns.push({ regex: "^vscode$", message: "Only src/extension imports vscode." });
  if (layer !== "git") patterns.push({ regex: "^isomorphic-git", message: "Go through src/git." });
  if (["site", "content", "rules"].includes(layer)) {
    patterns.push({ regex: "^(node:)?(fs|child_process|os|net|https?)(/|$)", message: `src/${layer} is pure.` });
  }
  return { files: [`src/${layer}/**/*.{ts,tsx}`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default typescript.config(
  { ignores: ["dist", ".vscode-test", "test-results"] },
  js.configs.recommended,
  typescript.configs.recommended,
  // Scripts and tests run in Node and in the browser, whose globals this rule does not know.
  { rules: { "no-undef": "off", eqeqeq: "error" } },
  {
    files: ["src/**/*.{ts,tsx}"],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/await-thenable": "error",
    },
  },
  readdirSync(`${import.meta.dirname}/src`).map(packageRule),
);

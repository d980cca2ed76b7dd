import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { require } from "tsx/cjs/api";
import { root } from "./programs.mjs";

// Writes `contributes` in package.json from each feature's manifest.ts. With --check, it only fails if that is stale.
const folder = join(root, "src/extension");
const manifests = readdirSync(folder)
  .sort()
  .map((feature) => join(folder, feature, "manifest.ts"))
  .filter(existsSync)
  .map((file) => require(file, import.meta.url).manifest);
const { contributesOf } = require(join(folder, "shell/contributions/contributes.ts"), import.meta.url);
const contributes = contributesOf(manifests);

const file = join(root, "package.json");
const present = JSON.parse(readFileSync(file, "utf8"));
if (!process.argv.includes("--check")) {
  writeFileSync(file, `${JSON.stringify({ ...present, contributes }, null, 2)}\n`);
} else if (JSON.stringify(present.contributes) !== JSON.stringify(contributes)) {
  console.error("`contributes` in package.json differs from src/extension/*/manifest.ts. Run `npm run manifest`.");
  process.exitCode = 1;
}

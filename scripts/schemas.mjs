import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { require } from "tsx/cjs/api";
import { root } from "./programs.mjs";

/** Writes the JSON Schemas of the configuration files, which are made from the zod schemas and not kept in git. */
export function writeSchemas(folder = join(root, "schemas")) {
  const { jsonSchemas } = require("../src/rules/config/json-schemas.ts", import.meta.url);
  mkdirSync(folder, { recursive: true });
  for (const [name, schema] of jsonSchemas()) writeFileSync(join(folder, name), `${JSON.stringify(schema, null, 2)}\n`);
}

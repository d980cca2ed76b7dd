import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { format, resolveConfig } from "prettier";
import { cliReference } from "./docs/cli.mjs";
import { configurationReference } from "./docs/configuration.mjs";
import { errorReference } from "./docs/errors.mjs";
import { vscodeReference } from "./docs/vscode.mjs";
import { main, root } from "./programs.mjs";

const MARKER = '<!-- "npm run docs" writes the rest of this page. -->';

const PAGES = {
  "docs/reference/cli.md": cliReference,
  "docs/reference/configuration.md": configurationReference,
  "docs/reference/errors.md": errorReference,
  "docs/reference/vscode.md": vscodeReference,
};

await main(async () => {
  const { values } = parseArgs({ options: { check: { type: "boolean" } } });
  const stale = [];
  for (const [page, generate] of Object.entries(PAGES)) {
    const file = join(root, page);
    const before = readFileSync(file, "utf8").replaceAll("\r\n", "\n");
    const [introduction, rest] = before.split(MARKER);
    if (rest === undefined) throw new Error(`${page} lacks this line. Put it after the introduction:\n${MARKER}`);
    const text = [introduction + MARKER, ...generate()].join("\n\n");
    const after = await format(text, { ...(await resolveConfig(file)), filepath: file });
    if (after === before) continue;
    if (values.check) stale.push(page);
    else writeFileSync(file, after);
  }
  if (stale.length > 0) throw new Error(`Out of date: ${stale.join(", ")}. Run "npm run docs".`);
});

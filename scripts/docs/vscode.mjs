import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../programs.mjs";
import { bullets, code, plain } from "./markdown.mjs";

export function vscodeReference() {
  const { commands, menus, configuration } = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).contributes;
  const hidden = new Set(menus.commandPalette.filter(({ when }) => when === "false").map(({ command }) => command));
  const offered = commands
    .filter(({ command }) => !hidden.has(command))
    .sort((a, b) => a.title.localeCompare(b.title, "en"));
  return [
    "## Settings",
    bullets(
      Object.entries(configuration.properties).map(
        ([name, setting]) => `${code(name)} (${code(setting.default)}): ${plain(setting.description)}`,
      ),
    ),
    "## Commands",
    "Use the ids for keyboard shortcuts.",
    bullets(offered.map(({ title, command }) => `${title} ${code(command)}`)),
  ];
}

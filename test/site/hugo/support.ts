import { execFileSync } from "node:child_process";
import type { Desk } from "../../../src/desk/core/desk";
import { move } from "../../../src/desk/items/move";
import { save } from "../../../src/desk/items/save";
import { git } from "../../support/git";
import { moveTo } from "../../support/site";
import { buildLive, provideGenerator } from "../differential/build";
import { setUpSite } from "../differential/differential";

export const page = (title: string, front = "", body = ""): string =>
  `---\ntitle: ${title}\n${front && `${front}\n`}---\n${body}\n`;

const LAYOUT = `<main data-file="{{ with .File }}{{ .Filename }}{{ end }}">{{ .Content }}</main>
{{ range site.Menus.main }}<a href="{{ .URL }}">{{ .Name }}</a>{{ end }}`;

/** A set-up site whose built pages each name their source file. */
export async function hugoSite(files: Record<string, string | Uint8Array>, base = "/") {
  const layouts = { "layouts/_default/single.html": LAYOUT, "layouts/_default/list.html": LAYOUT };
  const { folder, desk } = await setUpSite({ ...layouts, ...files });
  return {
    folder,
    desk,
    git: (...args: string[]) => git(folder, ...args),
    live: (path: string) => `${git(folder, "show", `main:${path}`)}\n`,
    build: () => buildLive(folder, { generator: "hugo", base, command: (out) => ["hugo", "--destination", out] }),
    publish: (path: string, content: string) => save(desk, { path, content }).then(() => publish(desk, path)),
    move: (path: string, to: string) => move(desk, { path, to }).then(() => publish(desk, path)),
  };
}

function publish(desk: Desk, path: string) {
  return moveTo(desk, path, "published");
}

/** A file that names the version of the Hugo on the PATH, as a host's settings would. */
export async function pinnedVersion(): Promise<Record<string, string>> {
  const { env } = await provideGenerator("hugo");
  const version = /v(0\.\d+\.\d+)/.exec(execFileSync("hugo", ["version"], { env, encoding: "utf8" }))[1];
  return { "netlify.toml": `[build.environment]\nHUGO_VERSION = "${version}"\n` };
}

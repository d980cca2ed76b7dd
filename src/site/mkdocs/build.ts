import { spansOf, templateTags } from "../common/code";
import { joinPaths } from "../common/paths";
import type { BuildRules, SiteFolder } from "../model/build";

export const build: BuildRules = {
  command: () => "mkdocs build --site-dir {out}",
  output: "site",
  errors: [
    /^(?:WARNING|ERROR) +- +Doc(?:umentation)? file '(?<path>.+?)' (?<message>.+)/gm,
    /^ERROR +- +Error (?:reading|building) page '(?<path>.+?)': *(?<message>.*)/gm,
  ],
  async codeIn(_, text, site) {
    const settings = (await settingsOf(site))?.text ?? "";
    return [
      ...(/macros|markdownextradata|jinja/.test(settings) ? templateTags(text) : []),
      ...(/markdown[-_]exec/.test(settings) ? spansOf(/(`{3,}|~{3,}).*\bexec\b[^]*?(?:\n\s*\1|$)|`#!.*/g, text) : []),
    ];
  },
  async showHidden(site) {
    const { path = "", text = "" } = (await settingsOf(site)) ?? {};
    // Of a repeated key, MkDocs takes the last. Versions that do not know one would warn of it.
    const emptied = (text.match(/^(?:draft|exclude)_docs:/gm) ?? []).map((key) => `\n${key} ""\n`);
    return emptied.length > 0 ? { files: new Map([[path, text + emptied.join("")]]) } : {};
  },
};

async function settingsOf({ tree, root }: SiteFolder): Promise<{ path: string; text: string } | undefined> {
  for (const path of ["mkdocs.yml", "mkdocs.yaml"].map((name) => joinPaths(root, name))) {
    const text = await tree.text(path);
    if (text !== undefined) return { path, text };
  }
  return undefined;
}

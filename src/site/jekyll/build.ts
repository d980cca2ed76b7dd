import { joinPaths } from "../common/paths";
import type { BuildRules } from "../model/build";

export const build: BuildRules = {
  command: (has) => `${has("Gemfile") ? "bundle exec " : ""}jekyll build --destination {out}`,
  output: "_site",
  installed: [".bundle", "vendor/bundle"],
  errors: [
    /Liquid Exception: (?<message>(?:Liquid (?:syntax )?error \(line (?<bodyLine>\d+)\))?[^]{1,600}?) in (?<path>\S(?:(?! in ).)*\.\w+)$/gm,
    /YAML Exception reading (?<path>.+?): (?<message>.*?(?:at line (?<line>\d+).*)?)$/gm,
    /(?<message>Invalid date .*?): (?:Document|Resource) '(?<path>.+?)'/g,
  ],
  async showHidden({ tree, root }) {
    for (const path of ["_config.yml", "_config.yaml"].map((name) => joinPaths(root, name))) {
      const text = await tree.text(path);
      // Of a repeated key, Jekyll takes the last.
      if (text !== undefined) return { files: new Map([[path, `${text}\nfuture: true\nunpublished: true\n`]]) };
    }
    return {};
  },
};

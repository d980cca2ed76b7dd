import type { BuildRules } from "../model/build";

export const build: BuildRules = {
  command: () => "zola build --output-dir {out}",
  output: "public",
  errors: [
    /(?:render content of|front matter of \w+|render (?:page|section)) [`']?(?<path>.+?\.md)[`']?\n(?:.*Reason: .*\n)*?.*Reason: (?<message>.+)\n?(?!.*Reason:)/g,
  ],
};

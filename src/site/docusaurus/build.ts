import { mdxCode, scriptFrontMatter } from "../common/code";
import { isMarkdown } from "../common/paths";
import type { BuildRules } from "../model/build";

export const build: BuildRules = {
  command: () => "docusaurus build --out-dir {out}",
  output: "build",
  errors: [
    /MDX compilation failed for file "(?<path>.+?)"\n[^\n]*?Cause: (?<message>.+)(?:\n[^]{0,600}?"line": (?<line>\d+))?/g,
    /Error: (?<message>Markdown (?:link|image) with URL .+?) in source file "(?<path>.+?)"(?: \((?<line>\d+):)?/g,
  ],
  // It compiles .md as MDX too, unless a page or a setting says otherwise.
  codeIn: async (path, text) => (isMarkdown(path) ? [...scriptFrontMatter(text), ...mdxCode(path, text)] : []),
};

import { scriptFrontMatter, spansOf, templateTags, withoutSamples } from "../common/code";
import { isMarkdown } from "../common/paths";
import type { BuildRules } from "../model/build";

const SCRIPT = /<(script|style)\b[^]*?(?:<\/\1>|$)/gi;
/** In a tag, or in the braces that give Markdown attributes. */
const DIRECTIVE = /(?<=[\s{"'/])(?:v-|[:@#.])[^\s=<>{}]*\s*=\s*(?:"[^"]*"|'[^']*'|\S+)/g;
/** These read any file of the computer into the page. */
const INCLUDE = /<!--\s*@include:.*|^\s*<<<.*/gm;

export const build: BuildRules = {
  command: () => "vitepress build --outDir {out}",
  output: ".vitepress/dist",
  // Its line numbers are those of the Vue component that it makes of a page.
  errors: [
    /(?<message>Found dead link .+?) in file (?<path>.+)/g,
    /^(?<message>.+)\nfile: (?<path>.+?)(?::\d+:\d+)?$/gm,
  ],
  async codeIn(path, text) {
    if (!isMarkdown(path)) return [];
    // Within HTML, Markdown knows no code samples.
    const prose = /^\s*<\w/m.test(withoutSamples(text)) ? text : withoutSamples(text);
    return [
      ...scriptFrontMatter(text),
      ...templateTags(text),
      ...spansOf(INCLUDE, text),
      ...[SCRIPT, DIRECTIVE].flatMap((pattern) => spansOf(pattern, prose)),
    ];
  },
};

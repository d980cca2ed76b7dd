import { findBlock } from "../../content/front-matter/blocks";
import { scriptFrontMatter, spansOf, templateTags } from "../common/code";
import type { BuildRules } from "../model/build";

/** Fields are rendered as templates, and choose the engine and the file to write. An escape may spell any of that. */
const ACTIVE_FIELDS = /templateEngineOverride|eleventyComputed|\\[xuU\r\n]|\.\.[/\\]|!!/;

export const build: BuildRules = {
  command: () => "eleventy --output={out}",
  output: "_site",
  errors: [
    /\d\. (?<message>.+), file:(?<path>.+?), line:(?<bodyLine>\d+)/g,
    /\d\. \((?<path>.+?)\)(?: \[Line (?<bodyLine>\d+), Column \d+\])?\n(?:\[11ty\])? *(?<message>.+)/g,
    /trouble reading front matter from template (?<path>.+?)(?: \(via .*)?\n(?:\[11ty\])? *\d\. (?<message>.+)/g,
  ],
  async codeIn(path, text) {
    const { start, end } = findBlock(path, text);
    return [
      ...scriptFrontMatter(text),
      ...(ACTIVE_FIELDS.test(text.slice(start, end)) ? [{ start, end }] : []),
      ...templateTags(text),
      ...(/webc/.test(text) ? spansOf(/[^]+/g, text) : []),
    ];
  },
};

import { mdxCode, scriptFrontMatter } from "../common/code";
import type { BuildRules } from "../model/build";

/** For whatever program a team names as its own. */
export const build: BuildRules = {
  output: "dist",
  errors: [],
  codeIn: async (path, text) => [...scriptFrontMatter(text), ...(/\.mdx$/i.test(path) ? mdxCode(path, text) : [])],
};

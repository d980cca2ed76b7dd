import { mdxCode } from "../common/code";
import type { BuildRules } from "../model/build";

export const build: BuildRules = {
  command: () => "astro build --outDir {out}",
  output: "dist",
  needsOwnPackages: true,
  errors: [
    /^(?<message>.+)\nfile: (?<path>.+?)(?::(?<line>\d+):\d+|:undefined:undefined)?$/gm,
    /^(?<message>\[\w+\] [^]{1,600}?)\n(?: +(?:Hint|Error reference):\n[^]{1,600}?)? +Location:\n +(?<path>.+?):(?<line>\d+):\d+$/gm,
  ],
  codeIn: async (path, text) => (/\.mdx$/i.test(path) ? mdxCode(path, text) : []),
};

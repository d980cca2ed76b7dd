import { z } from "zod";

export const siteSchema = z.strictObject({
  generator: z
    .enum(["hugo", "jekyll", "mkdocs", "astro", "docusaurus", "eleventy", "vitepress", "zola", "plain"])
    .describe("What builds the site."),
  root: z.string().optional().describe("The folder with its settings. The default is the repository's root."),
  url: z
    .url({ protocol: /^https?$/ })
    .optional()
    .describe("Where readers find it, if the generator's own settings do not say."),
  build: z
    .string()
    .min(1)
    .optional()
    .describe("The command that builds it there, into `{out}` if it says so. It runs only once a person trusts it."),
  timeout: z.int().min(1).max(86_400).optional().describe("The seconds that a build may take. The default is 600."),
});

export type GeneratorId = z.output<typeof siteSchema>["generator"];

import type { GeneratorId } from "../rules/schema/site";
import { astro } from "./astro/generator";
import { docusaurus } from "./docusaurus/generator";
import { eleventy } from "./eleventy/generator";
import { hugo } from "./hugo/generator";
import { jekyll } from "./jekyll/generator";
import { mkdocs } from "./mkdocs/generator";
import type { Generator } from "./model/generator";
import { plain } from "./plain/generator";
import { vitepress } from "./vitepress/generator";
import { zola } from "./zola/generator";

/** Those with a settings file of an unmistakable name come first. */
export const GENERATORS: Readonly<Record<GeneratorId, Generator>> = {
  astro,
  docusaurus,
  eleventy,
  vitepress,
  mkdocs,
  zola,
  jekyll,
  hugo,
  plain,
};

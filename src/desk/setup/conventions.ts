import type { Document, Fields, Value } from "../../content/document";
import { readDocument } from "../../content/front-matter/read";
import type { ContentType } from "../../rules/model/rules";
import { isInside, isMarkdown, joinPaths, tally } from "../../site/common/paths";
import type { FoundSite } from "../../site/find-site";
import type { Area } from "../../site/model/generator";
import type { RepositoryFiles } from "./repository-files";

/** How new items of a type begin. */
export interface Conventions {
  readonly create?: string;
  readonly frontMatter?: ContentType["frontMatter"];
  readonly template?: Fields;
}

const SAMPLE_SIZE = 40;
const DATE_KEY = /^(date|pub(lish(ed)?)?_?(date(time)?|at))$/i;
const SHARED_KEY = /^(layout|template|type|lang|language)$/;
const ADDRESS_KEY = /^(path|permalink|url)$/;
const BLANK_KEY = /^(description|summary)$/;

/** Learns from an area's own files where a new one goes and what it starts with. */
export async function conventionsOf(
  files: RepositoryFiles,
  site: FoundSite,
  area: Area,
  paths: readonly string[],
): Promise<Conventions> {
  const { home } = area;
  if (home === undefined) return {};
  const atHome = paths.filter((path) => isInside(path, home) && !/(^|\/)_index\.[^/]*$/.test(path));
  const names = atHome.map((path) => (home === "" ? path : path.slice(home.length + 1)));
  const usual = tally(names.filter((name) => !/^index\.[^/]*$/.test(name)).map(shapeOf))[0]?.[0] ?? "{slug}.md";
  const create = joinPaths(home, area.fileName ? area.fileName + usual.slice(usual.lastIndexOf(".")) : usual);

  // Where names begin with a date the last are the newest, and show best what the site does today.
  const stride = /\{(date|year)\}/.test(create) ? 1 : Math.ceil(atHome.length / SAMPLE_SIZE);
  const sample = atHome.filter((_, index) => index % stride === 0).slice(-SAMPLE_SIZE);
  const documents: Document[] = [];
  for (const path of sample.length > 0 ? sample : paths.slice(0, 1)) {
    documents.push(readDocument(path, await files.bytes(path)));
  }
  const format = tally(documents.map((each) => each.format))[0]?.[0] ?? site.generator.frontMatter ?? "yaml";
  const template = sample.length > 0 && isMarkdown(create) ? templateFrom(documents) : {};
  return {
    create,
    ...(format !== "yaml" && format !== "yaml-file" && { frontMatter: format }),
    ...(Object.keys(template).length > 0 && { template }),
  };
}

/** "2024/2024-05-01-news/index.md" has the shape "{year}/{date}-{slug}/index.md". Other folders are left out. */
function shapeOf(name: string): string {
  const [, stem = "", ending = ""] = /^(.*?)((?:\/index)?(?:\.[a-z]{2})?\.\w+)$/.exec(name) ?? [];
  const dated = /^(\{\w+\}\/)*/.exec(withDateTokens(stem))?.[0] ?? "";
  const leaf = /(^|\/)\d{4}-\d\d-\d\d-[^/]*$/.test(stem) ? "{date}-{slug}" : "{slug}";
  return dated + leaf + ending.replace(/\.[a-z]{2}(?=\.)/, "");
}

function withDateTokens(path: string): string {
  return path
    .replace(/(?<=^|\/)(19|20)\d\d\//, "{year}/")
    .replace(/(?<=\{year\}\/)\d\d\//, "{month}/")
    .replace(/(?<=\{month\}\/)\d\d\//, "{day}/");
}

/** The fields on which most of the pages agree. A byline or a tag is never guessed. */
function templateFrom(documents: readonly Document[]): Fields {
  const template: Fields = {};
  for (const key of new Set(documents.flatMap(({ fields }) => Object.keys(fields)))) {
    const values = documents.map(({ fields }) => startingValue(key, fields[key])).filter((each) => each !== undefined);
    const [value, count = 0] = tally(values)[0] ?? [];
    const agreeing = key === "layout" || DATE_KEY.test(key) ? values.length : count;
    if (value !== undefined && agreeing > documents.length / 2) template[key] = value;
  }
  return template;
}

function startingValue(key: string, value: Value | undefined): string | undefined {
  if (typeof value !== "string") return undefined;
  if (DATE_KEY.test(key)) return /\d:\d\d/.test(value) ? "{now}" : "{date}";
  if (SHARED_KEY.test(key)) return value;
  if (BLANK_KEY.test(key)) return "";
  if (!ADDRESS_KEY.test(key)) return undefined;
  return withDateTokens(value).replace(/[^/]+?(?=(\/|\.html)?$)/, "{slug}");
}

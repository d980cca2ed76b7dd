import type * as Babel from "@babel/types";
import { joinPaths } from "../common/paths";
import { keyOf, nodesIn, parseProgram } from "../common/script-syntax";
import type { SiteTree } from "../model/site";

/** A file of src/pages with a parameter in its path. */
export interface DynamicRoute {
  /** From src/pages, without the extension, such as "blog/[...slug]". */
  readonly pattern: string;
  /** Missing unless it plainly makes one page of each entry of a collection. */
  readonly serves?: Serving | undefined;
}

export interface Serving {
  readonly collection: string;
  /** What of an entry is the parameter: "id", "slug" or "data.slug". */
  readonly property: string;
  /** The fields that keep an entry off the site, each with the value that does so. */
  readonly flags: readonly (readonly [field: string, hides: boolean])[];
}

/** Opening a site must stay quick, however many pages it has. */
const MOST_FOLDERS = 300;
const PRODUCTION = /^import\.meta\.env\.PROD\?(.*):true$|^(?:import\.meta\.env\.DEV|!import\.meta\.env\.PROD)\|\|(.*)$/;

export async function readRoutes(tree: SiteTree, pages: string): Promise<DynamicRoute[]> {
  const routes: DynamicRoute[] = [];
  const folders = [""];
  for (const folder of folders) {
    for (const [name, kind] of await tree.list(joinPaths(pages, folder))) {
      const path = joinPaths(folder, name);
      if (/^[_.]/.test(name)) continue;
      if (kind === "folder" && folders.length < MOST_FOLDERS) folders.push(path);
      else if (kind !== "file") routes.push({ pattern: `${path}/[...rest]` });
      else if (path.includes("[")) {
        const text = name.endsWith(".astro") ? await tree.text(joinPaths(pages, path)) : undefined;
        const parameter = /^[^[]*\[(?:\.\.\.)?(\w+)\][^[]*$/.exec(path)?.[1];
        const serves = text && parameter ? servingOf(text, parameter) : undefined;
        routes.push({ pattern: path.replace(/\.\w+$/, ""), serves });
      }
    }
  }
  return routes;
}

/** Where the script of an .astro file is. */
export function scriptOf(text: string): { start: number; end: number } {
  const [start = 0, end = 0] = /^\s*---([^]*?)\n---/d.exec(text)?.indices?.[1] ?? [];
  return { start, end };
}

/** Reads a `getStaticPaths` that gets one collection, perhaps filters and sorts it, and maps it to parameters. */
function servingOf(text: string, parameter: string): Serving | undefined {
  const { start, end } = scriptOf(text);
  const script = text.slice(start, end);
  const source = (node: Babel.Node): string => script.slice(node.start ?? 0, node.end ?? 0).replace(/\s/g, "");
  const declaration = parseProgram("route.ts", script)?.body.find((node) =>
    /^export(async)?(function|const)getStaticPaths\b/.test(source(node)),
  );
  if (!declaration) return undefined;
  const nodes = nodesIn(declaration);
  const calls = nodes.filter((node) => node.type === "CallExpression");
  const nameOf = ({ callee }: Babel.CallExpression): string => /\w*$/.exec(source(callee))?.[0] ?? "";
  const callbacks = new Set(
    calls.flatMap((call) => (nameOf(call) === "all" ? [] : call.arguments.flatMap((each) => nodesIn(each)))),
  );
  const steps = calls.filter((call) => !callbacks.has(call));
  const [get, another] = steps.filter((call) => nameOf(call) === "getCollection");
  const [name, filter] = get?.arguments ?? [];
  const isPlain =
    steps.every((call) => /^(getCollection|filter|map|sort|toSorted|reverse|all)$/.test(nameOf(call))) &&
    !nodes.some(({ type }) => type === "IfStatement");
  const [value, rival] = nodes.flatMap((node) =>
    node.type === "ObjectProperty" && keyOf(node) === "params" ? [source(node.value)] : [],
  );
  const property = new RegExp(`^\\{${parameter}:\\w+\\.(id|slug|data\\.slug),?\\}$`).exec(value ?? "")?.[1];
  if (!isPlain || another || rival || !property || name?.type !== "StringLiteral") return undefined;
  const filters = [filter, ...steps.map((call) => (nameOf(call) === "filter" ? call.arguments[0] : undefined))];
  const flags = filters.flatMap((each) => (each ? [flagIn(source(each))] : []));
  return flags.every((flag) => flag !== undefined) ? { collection: name.value, property, flags } : undefined;
}

/** The one field that a filter tests. Its text has no white space. */
function flagIn(filter: string): [string, boolean] | undefined {
  const body = filter.replace(/^.*?=>/, "").replace(/^\{return(.*?);?\}$/, "$1");
  const test = body.replace(PRODUCTION, "$1$2").replace(/^\((.*)\)$/, "$1");
  const [, not, field, comparison = ""] = /^(!?)(?:\w+\.)?data\.(\w+)(!==?true|!==?false)?$/.exec(test) ?? [];
  if (field === undefined || Boolean(not) === Boolean(comparison)) return undefined;
  return [field, !comparison.endsWith("false")];
}

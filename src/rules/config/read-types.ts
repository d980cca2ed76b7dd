import picomatch from "picomatch";
import type { z } from "zod";
import { labelFor, listed } from "../../base/phrases";
import { allFields } from "../fields/references";
import type { Field } from "../fields/widgets";
import type { Workflow } from "../model/workflow";
import type { configSchema } from "../schema/files";
import { readFields, type FieldContext } from "./read-fields";

type TypeSource = z.output<typeof configSchema>["types"][string];

export interface ContentType {
  readonly id: string;
  readonly label: string;
  readonly files: readonly string[];
  readonly create: string | undefined;
  readonly frontMatter: NonNullable<TypeSource["frontMatter"]>;
  readonly template: NonNullable<TypeSource["template"]>;
  readonly workflow: Workflow;
  readonly fields: readonly Field[];
  readonly hasReferences: boolean;
  /** Some owned reference points at this type, so its files belong to other items and are not items themselves. */
  readonly isComponent: boolean;
  readonly source: TypeSource;
  matches(path: string): boolean;
}

/** Matches paths from the repository's root, whichever Unicode form or slashes the globs were typed with. */
export function globMatcher(globs: readonly string[], exclude: readonly string[] = []): (path: string) => boolean {
  // Beside forward slashes, or before a bracket, a backslash is an escape.
  const slashed = (glob: string): string => (glob.includes("/") ? glob : glob.replace(/\\(?=[\p{L}\p{N}_*])/gu, "/"));
  const tidy = (glob: string): string => slashed(glob.normalize()).replace(/^(!?)\.?\//, "$1");
  const wanted = globs.map(tidy).filter((glob) => !glob.startsWith("!"));
  const negated = globs.map(tidy).flatMap((glob) => (glob.startsWith("!") ? [glob.slice(1)] : []));
  const compile = (glob: string): RegExp => picomatch.makeRe(glob, { nocase: true, windows: false });
  const [yes, no] = [wanted.map(compile), [...negated, ...exclude.map(tidy)].map(compile)];
  return (path) => {
    const normal = path.normalize();
    return yes.some((glob) => glob.test(normal)) && !no.some((glob) => glob.test(normal));
  };
}

/** Fills {slug} and the date tokens, in the local time of whoever creates the item. Other braces stay. */
export function fillTokens(pattern: string, slug: string, now: Date): string {
  const two = (value: number): string => String(Math.floor(Math.abs(value))).padStart(2, "0");
  const [year, month, day] = [String(now.getFullYear()), two(now.getMonth() + 1), two(now.getDate())];
  const date = `${year}-${month}-${day}`;
  const east = -now.getTimezoneOffset();
  const zone = `${east < 0 ? "-" : "+"}${two(east / 60)}:${two(east % 60)}`;
  const time = [now.getHours(), now.getMinutes(), now.getSeconds()].map(two).join(":");
  const tokens: Record<string, string> = { slug, year, month, day, date, now: `${date}T${time}${zone}` };
  return pattern.replace(/\{(slug|year|month|day|date|now)\}/g, (_, token: string) => tokens[token] ?? "");
}

export function readTypes(
  context: FieldContext,
  sources: Readonly<Record<string, TypeSource>>,
  workflows: ReadonlyMap<string, Workflow>,
): Map<string, ContentType> {
  const types = new Map<string, ContentType>();
  const { file } = context;
  const read = Object.entries(sources).map(([id, source]) => ({
    id,
    source,
    fields: readFields(context, ["types", id, "fields"], source.fields),
  }));
  const references = allFields(read.flatMap(({ fields }) => fields));
  for (const { id, source, fields } of read) {
    const uses = new Set(references.filter(({ to }) => to?.includes(id)).map(({ owned }) => owned));
    if (uses.size > 1)
      file.report(["types", id], `"${id}" is owned by one field and shared by another. Make two types.`);
    const isComponent = uses.has(true);
    // A component has no state, so any workflow will do for one that names none.
    const workflow = workflows.get(source.workflow ?? (isComponent ? [...workflows.keys()][0] : undefined) ?? "");
    if (!workflow) {
      const known = listed([...workflows.keys()], "or");
      const fix = known ? `Add it to workflows.yml, or use ${known}.` : "Add it to workflows.yml.";
      file.report(
        ["types", id, "workflow"],
        source.workflow === undefined
          ? `"types.${id}.workflow" is missing. Add it.`
          : `There is no workflow "${source.workflow}". ${fix}`,
      );
      continue;
    }
    const type: ContentType = {
      id,
      label: source.label ?? labelFor(id),
      files: source.files,
      create: source.create?.replaceAll("\\", "/").replace(/^\.?\//, ""),
      frontMatter: source.frontMatter ?? "yaml",
      template: source.template ?? {},
      workflow,
      fields,
      hasReferences: allFields(fields).some(({ to }) => to !== undefined),
      isComponent,
      source,
      matches: globMatcher(source.files, source.exclude),
    };
    types.set(id, type);
    const fault = createFault(type, types);
    if (fault) file.report(["types", id, "create"], fault);
  }
  return types;
}

function createFault(type: ContentType, types: ReadonlyMap<string, ContentType>): string | undefined {
  if (type.create === undefined) return undefined;
  if (!type.create.includes("{slug}")) return `Every new item would get the same name. Put {slug} in "create".`;
  const example = fillTokens(type.create, "example", new Date(2020, 0, 1));
  const token = /\{[^}]*\}/.exec(example)?.[0];
  if (token) return `${token} is not a token. Use {slug}, {date}, {year}, {month} or {day}.`;
  if ([...types.values()].find((other) => other.matches(example)) === type) return undefined;
  return `A new item at ${example} would not be of the type "${type.id}". Make "create" fit its "files".`;
}

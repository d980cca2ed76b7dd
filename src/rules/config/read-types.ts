import { labelFor, listed } from "../../base/phrases";
import { allFields } from "../fields/references";
import type { ContentType, TypeSource } from "../model/rules";
import type { Workflow } from "../model/workflow";
import { globMatcher } from "../paths/globs";
import { fillTokens } from "../paths/tokens";
import { readFields, type FieldContext } from "./read-fields";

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

import { CORE_SCHEMA, loadAll, Type, types, YAMLException } from "js-yaml";
import type { Problem } from "../document";
import { MAX_DEPTH, MAX_VALUES } from "../limits";
import { repeatedKey, tooDeep, tooMany, toValue, Unreadable, type Parsed } from "./parsed";
import { explainYaml } from "./yaml-advice";

/** The schema has no timestamps, so dates stay as spelled. Unknown tags, such as MkDocs' `!ENV`, are passed over. */
const SCHEMA = CORE_SCHEMA.extend({
  implicit: [exact("int", Number.isSafeInteger), exact("float", Number.isFinite), types.merge],
  explicit: (["scalar", "sequence", "mapping"] as const).map((kind) => new Type("", { kind, multi: true })),
});

/** Several documents come back as a list. */
export function readYaml(source: string): Parsed {
  const warnings: Problem[] = [];
  let documents: unknown[];
  try {
    documents = load(source, false);
  } catch (error) {
    if (!(error instanceof YAMLException) || error.reason !== "duplicated mapping key") throw explain(error, source);
    const line = (error.mark?.line ?? 0) + 1;
    const key = source.split("\n", line)[line - 1]?.split(":", 1)[0] ?? "";
    warnings.push(repeatedKey(key.trim(), line));
    try {
      documents = load(source, true);
    } catch (later) {
      throw explain(later, source);
    }
  }
  const filled = documents.filter((document) => document !== null);
  return { value: toValue(filled.length > 1 ? filled : filled[0]), warnings };
}

function load(source: string, lastKeyWins: boolean): unknown[] {
  return loadAll(source, null, {
    schema: SCHEMA,
    json: lastKeyWins,
    maxDepth: 2 * MAX_DEPTH,
    maxTotalMergeKeys: MAX_VALUES,
  });
}

function explain(error: unknown, source: string): unknown {
  if (!(error instanceof YAMLException)) return error;
  const line = (error.mark?.line ?? 0) + 1;
  if (error.reason.includes("maxDepth")) return tooDeep(line);
  if (error.reason.includes("maxTotalMergeKeys")) return tooMany();
  const advice = explainYaml(source, error.reason, line);
  return new Unreadable(advice.message, advice.line);
}

/** Keeps the spelling of a number that a double, or JSON, can't hold. */
function exact(name: "int" | "float", fits: (value: unknown) => boolean): Type {
  return new Type(`tag:yaml.org,2002:${name}`, {
    kind: "scalar",
    resolve: (source) => types[name].resolve(source),
    construct(source) {
      const value = types[name].construct(source);
      return fits(value) ? value : source;
    },
  });
}

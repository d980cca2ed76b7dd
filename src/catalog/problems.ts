import type { Problem } from "../content/document";
import { fieldLine } from "../content/front-matter/field-line";
import { isComputed } from "../content/front-matter/program-read";
import { valueAt } from "../content/values";
import { fieldProblems, type FieldProblem } from "../rules/fields/validate";
import type { ContentType, Rules } from "../rules/model/rules";
import { NO_COMPONENTS, type Components, type Part } from "./parts";
import { isReadable, summarize, summaryUnder, type Summary } from "./summaries";

/** The index knows a field's problem without its line, which only the file's bytes can tell. */
export type ItemProblem = Problem | (FieldProblem & { readonly line?: undefined });

function problemsOf(rules: Rules, type: ContentType, path: string, summary: Summary): readonly ItemProblem[] {
  const own = summary.problems ?? [];
  if (!isReadable(summary)) return own;
  const { fields, isProgram } = summary;
  const found = fieldProblems(rules, type, { path, fields });
  const isUnknown = ({ field }: FieldProblem): boolean =>
    field.some((_key, index) => isComputed(valueAt(fields, field.slice(0, index + 1))));
  return [...own, ...(isProgram ? found.filter((problem) => !isUnknown(problem)) : found)];
}

/** An item's own problems, and those of its components. */
export function problemsOfVersion(rules: Rules, main: Part, components: Components): readonly ItemProblem[] {
  const own = problemsOf(rules, main.type, main.path, main.summary);
  if (components === NO_COMPONENTS) return own;
  const inner = components.found.flatMap(({ path, type, summary }) =>
    problemsOf(rules, type, path, summary).map(({ severity, message }) => ({
      severity,
      message: `In its component ${path}: ${message}`,
      field: [],
    })),
  );
  return [
    ...own,
    ...inner,
    ...componentFaults(components).map((message) => ({ severity: "error" as const, message, field: [] })),
  ];
}

export function componentFaults({ missing, repeated }: Components): string[] {
  return [
    ...missing.map((path) => `Its component ${path} does not exist. Correct the path, or remove it from the field.`),
    ...repeated.map((path) => `Its component ${path} is named twice, or contains itself. Keep it in one place.`),
  ];
}

/** All that is wrong with this text as an item of this type, each at its line. */
export function problemsIn(rules: Rules, type: ContentType, path: string, bytes: Uint8Array): Problem[] {
  return withLines(path, bytes, problemsOf(rules, type, path, summaryUnder(rules, summarize(path, bytes))));
}

export function withLines(path: string, bytes: Uint8Array, problems: readonly ItemProblem[]): Problem[] {
  // A field that is missing is reported where the one around it stands.
  const lineOf = (field: FieldProblem["field"]): number =>
    field.length === 0 ? 1 : (fieldLine(path, bytes, field) ?? lineOf(field.slice(0, -1)));
  return problems.map((problem) =>
    "field" in problem
      ? { severity: problem.severity, message: problem.message, line: lineOf(problem.field) }
      : problem,
  );
}

/** "line 3: …", or the message alone. */
export function describeProblem({ line, message }: ItemProblem): string {
  return line === undefined ? message : `line ${line}: ${message}`;
}

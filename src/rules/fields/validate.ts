import type { ContentType, Field, Rules } from "../model/rules";
import type { Placed } from "../model/section";
import { schemesFor } from "../sections/access";
import { fits, isEmpty, slotsIn, type Slot } from "./values";

/** Something that the configuration finds wrong with one field. An error stops publishing. */
export interface FieldProblem {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly field: readonly (string | number)[];
}

export function fieldProblems(rules: Rules, type: ContentType, item: Placed): FieldProblem[] {
  const own = type.isComponent ? [] : sectionProblems(rules, type, item);
  return [...own, ...valueProblems(rules, type.fields, item.fields)];
}

export function valueProblems(rules: Rules, fields: readonly Field[], values: unknown): FieldProblem[] {
  const problems: FieldProblem[] = [];
  for (const slot of slotsIn(fields, values)) {
    const fault = faultOf(rules, slot);
    if (fault) problems.push({ severity: "error", message: `${slot.field.label} ${fault}.`, field: slot.path });
  }
  return problems;
}

function faultOf(rules: Rules, { field, value }: Slot): string | undefined {
  try {
    if (isEmpty(field, value)) return field.required ? `is required. Give "${field.key}" a value` : undefined;
    if (!fits(field.type, value)) return `must be ${field.type.schema.description}`;
    return field.type.validate?.(value as never, field, rules);
  } catch (error) {
    return `could not be checked, because the field type ${field.type.id} failed (${String(error)})`;
  }
}

function sectionProblems(rules: Rules, type: ContentType, item: Placed): FieldProblem[] {
  return schemesFor(rules, type).flatMap(({ field, label, assignmentOf }): FieldProblem[] => {
    const fault = field === undefined ? undefined : assignmentOf(item).fault;
    if (field === undefined || !fault) return [];
    return [{ severity: "error", message: `${label}: ${fault}. Change "${field}".`, field: field.split(".") }];
  });
}

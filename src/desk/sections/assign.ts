import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import { sectionsIn } from "../../catalog/item-sections";
import type { FieldEdit } from "../../content/document";
import { checkPermission } from "../../rules/permissions/checks";
import { schemesFor } from "../../rules/sections/access";
import type { Context, ItemRequest } from "../core/context";
import type { Desk } from "../core/desk";
import type { Outcome } from "../core/outcome";
import { setFieldsOfMany } from "../items/save";
import { requireSection, sectionEdit } from "../items/section-choices";

export interface AssignRequest {
  readonly items: readonly Omit<ItemRequest, "message">[];
  readonly section: string;
  /** By default the section replaces the item's others, as far as the person holds them. */
  readonly mode?: "replace" | "add" | "remove";
  readonly message?: string;
}

/** Puts items in a section, as a draft of each: all of them or none. More than one takes "batch sections". */
export function assignSection(desk: Desk, request: AssignRequest): Promise<Outcome[]> {
  return setFieldsOfMany(desk, { ...request, edits: (context, item) => assignmentEdits(context, item, request) });
}

export function assignmentEdits({ rules, person }: Context, item: Item, request: AssignRequest): FieldEdit[] {
  const batch = checkPermission(rules.people, person, "batch sections", "assign sections to several items at once");
  if (request.items.length > 1 && !batch.passed)
    throw new CopydeskError(batch.code, `Refused: ${batch.finding}. ${batch.advice}`);
  const { scheme, section } = requireSection(rules, request.section, schemesFor(rules, item.type));
  const now = sectionsIn(scheme, item);
  const others = now.filter((each) => each !== section);
  const wanted = { replace: [section], add: others.length < now.length ? now : [...now, section], remove: others };
  return [sectionEdit(scheme, wanted[request.mode ?? "replace"])];
}

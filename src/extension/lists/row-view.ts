import { ageOf, labelFor } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { describeProblem } from "../../catalog/problems";
import { describeWait } from "../../desk/items/status";
import type { Row } from "../../desk/lists/row";
import { kindOf } from "../../desk/workbench/workflows";
import type { RowView } from "../../protocol/list";
import { breadcrumbOf } from "../../rules/model/section";

export function rowView({
  key,
  path,
  item,
  title,
  type,
  state,
  sections,
  terms,
  authorName,
  time,
  revision,
}: Row): RowView {
  const error = revision ? undefined : item?.problems.find(({ severity }) => severity === "error");
  const places = new Set(sections.map(({ label }) => label));
  return {
    key,
    path,
    seen: revision ? undefined : item?.seen,
    title,
    type: type.label,
    state: state.label,
    kind: kindOf(type.workflow, state),
    section: sections.map(breadcrumbOf).join(", "),
    term: terms.flatMap(({ label }) => (places.has(label) ? [] : label)).join(", "),
    author: authorName,
    age: time > 0 ? ageOf(time) : "",
    date: time > 0 ? new Date(time * 1000).toLocaleString() : "",
    remark: revision?.message ?? (error ? describeProblem(error) : item ? remarkOn(item) : ""),
    faulty: error !== undefined,
  };
}

function remarkOn(item: Item): string {
  const { latest, draft, pending } = item;
  const wait = describeWait(item);
  if (wait) return labelFor(wait);
  return !latest ? "To be deleted" : draft?.moveTo ? "To be moved" : pending ? "Has a live version" : "";
}

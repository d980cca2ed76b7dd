import { ageOf } from "../../base/phrases";
import { sectionsOf } from "../../catalog/item-sections";
import type { Context } from "../../desk/core/context";
import { describeState } from "../../desk/items/status";
import { abilitiesOf } from "../../desk/permissions/abilities";
import type { Work } from "../../desk/workbench/waiting";
import { SHELF_TITLES, SHELVES, workbenchOf, type ShelfId } from "../../desk/workbench/workbench";
import { kindOf } from "../../desk/workbench/workflows";
import type { RowAction, RowView, ShelfView, WorkbenchView } from "../../protocol/workbench";
import { breadcrumbOf } from "../../rules/model/section";
import type { Site } from "../shell/sites/site";

/** A list starts short and grows through these lengths. Past the last, a list page is the better tool. */
const LENGTHS = [10, 30, 100];

const DEEDS: Readonly<Partial<Record<ShelfId, string>>> = { review: "From", sentBack: "Sent back by" };

/** `grown` says how often the person has asked for more of each list. */
export async function workbenchView(
  site: Site,
  context: Context,
  grown: ReadonlyMap<ShelfId, number>,
): Promise<WorkbenchView> {
  const longest = Math.max(...LENGTHS);
  const rowsOf = (id: ShelfId): number => LENGTHS[grown.get(id) ?? 0] ?? longest;
  const found = await workbenchOf(context, site.items, rowsOf);
  const viewOnly = site.viewingAs !== undefined;
  const shelves: ShelfView[] = [];
  for (const id of SHELVES) {
    const { total, rows: works } = found.shelves[id];
    const rows = await Promise.all(works.map((work) => rowView(context, id, work)));
    shelves.push({ id, title: SHELF_TITLES[id], total, rows, canGrow: rows.length < Math.min(total, longest) });
  }
  return { me: found.me, viewOnly, shelves, creatable: found.creatable.map(({ id, label }) => ({ id, label })) };
}

async function rowView(context: Context, shelf: ShelfId, { item, by, time, message }: Work): Promise<RowView> {
  const { can } = await abilitiesOf(context, item);
  const permitted = (...actions: ("submit" | "sendBack" | "publish" | "changeState")[]): RowAction[] =>
    actions.filter((action) => can.has(action));
  const actions: Record<ShelfId, RowAction[]> = {
    review: ["review", ...permitted("publish", "sendBack", "changeState")],
    sentBack: ["open", ...permitted("submit", "changeState")],
    drafts: permitted("submit", "changeState"),
    edits: permitted("changeState"),
    recent: permitted("changeState"),
  };
  const sections = sectionsOf(context.rules, item).map(breadcrumbOf).join(", ");
  return {
    path: item.path,
    seen: item.seen,
    title: item.title,
    kind: kindOf(item.type.workflow, item.state),
    facts: [describeState(item), sections || item.type.label, `${DEEDS[shelf] ?? ""} ${by}, ${ageOf(time)}`.trim()],
    message,
    actions: [...actions[shelf], "history"],
  };
}

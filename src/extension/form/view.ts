import type { Item } from "../../catalog/item";
import { sectionsOf } from "../../catalog/item-sections";
import type { Context } from "../../desk/core/context";
import { boundTo } from "../../desk/items/bound";
import { describeLive } from "../../desk/items/status";
import { abilitiesOf } from "../../desk/permissions/abilities";
import { Pictures } from "../../desk/preview/pictures";
import { kindOf } from "../../desk/workbench/workflows";
import type { SidebarView } from "../../protocol/sidebar";
import { breadcrumbOf } from "../../rules/model/section";
import { offlinePath } from "../../rules/paths/item-path";
import { targetsOf } from "../../rules/workflow/intents";
import type { Target } from "../shell/sites/active-item";
import { currentForm, unsavedDocuments } from "./documents";

export type WantedPictures = readonly { readonly file: string; readonly link: string }[];

export async function sidebarView(
  context: Context,
  target: Target,
): Promise<Omit<SidebarView, "applied" | "pictures">> {
  const { site, item } = target;
  const { path, seen, type, state } = item;
  const { workflow } = type;
  const { steps, can, whyReadOnly } = await abilitiesOf(context, item);
  const bound = await boundTo(context.snapshot, item);
  const onward = [
    ...(state === workflow.initial ? targetsOf("submit", workflow, state) : []),
    ...targetsOf("publish", workflow, state),
  ];
  const primary = onward.find((each) => steps.some(({ to }) => to.id === each.id));
  const viewOnly = site.viewingAs && `You are viewing the site as ${context.person.name}, so nothing can be changed.`;
  const form = currentForm(target);
  return {
    root: site.root,
    path,
    seen,
    title: form?.title ?? item.title,
    type: type.label,
    state: state.label,
    kind: kindOf(workflow, state),
    live: describeLive(item),
    url: item.url ?? undefined,
    hiddenBecause: item.hiddenBecause,
    sections: sectionsOf(context.rules, item).map(breadcrumbOf),
    bound: bound.map((each) => ({ path: each.path, title: each.title })),
    steps: steps.map(({ to, label }) => ({ to: to.id, label, primary: to.id === primary?.id })),
    mayUnpublish: item.pending && can.has("unpublish"),
    whyReadOnly: whyReadOnly?.replace(path, "this") ?? viewOnly,
    unsaved: unsavedDocuments(target).length > 0,
    form,
  };
}

export function picturesOf(
  { snapshot }: Context,
  item: Item,
  wanted: WantedPictures,
): Promise<SidebarView["pictures"]> {
  const pictures = new Pictures(snapshot);
  const trees = [...(item.draft ? [item.draft.tip.tree] : []), snapshot.live.tree];
  const find = pictures.finder(trees, (path) => [path, offlinePath(path, item.state.id)]);
  return Promise.all(
    wanted.map(async ({ file, link }) => {
      const source = await pictures.sourceOf(file, find, link);
      return { file, link, source: typeof source === "string" ? source : "" };
    }),
  );
}

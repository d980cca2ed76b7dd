import type { MenuPlace } from "./feature-manifest";

export const SITE_READY = "copydesk.stage == ready";
export const IN_DRAFT_EDITOR = "resourceScheme == copydesk";
/** `copydesk.can` holds the flags of the active item, and is empty without one. */
export const IN_ITEM_EDITOR = `${IN_DRAFT_EDITOR} && copydesk.can`;
export const ON_ITEM_ROW = "viewItem =~ /^item/";

/** In the editor of an item that has this flag (see `flagsOf`). */
export function inEditorWith(flag: string): string {
  return `${IN_ITEM_EDITOR} =~ / ${flag} /`;
}

/** On the row of an item that has this flag. */
export function onRowWith(flag: string): string {
  return `viewItem =~ /^item.* ${flag} /`;
}

/** In the context menu of a tree's row. The group "inline" is the row's buttons. */
export function rowMenu(group: string, when: string): MenuPlace {
  return { menu: "view/item/context", when, group };
}

/** The same command in several groups of a row. */
export function rowMenus(groups: readonly string[], when: string): MenuPlace[] {
  return groups.map((group) => rowMenu(group, when));
}

/** In an editor's title. The group "navigation" is its buttons. */
export function editorTitle(group: string, when: string): MenuPlace {
  return { menu: "editor/title", when, group };
}

/** In the title of the views with these ids. The group "navigation" is its buttons. */
export function viewTitle(views: string | readonly string[], group: string, when?: string): MenuPlace {
  const view = typeof views === "string" ? `view == copydesk.${views}` : `view =~ /^copydesk\\.(${views.join("|")})$/`;
  return { menu: "view/title", when: when ? `${view} && ${when}` : view, group };
}

/** On the rows and in the editor of the items that have this flag. */
export function itemMenus(flag: string, rowGroups: readonly string[], editorGroup: string): MenuPlace[] {
  return [...rowMenus(rowGroups, onRowWith(flag)), editorTitle(editorGroup, inEditorWith(flag))];
}

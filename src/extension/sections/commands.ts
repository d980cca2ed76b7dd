import { window } from "vscode";
import { CopydeskError } from "../../base/errors";
import { counted } from "../../base/phrases";
import { sectionChoices } from "../../desk/items/section-choices";
import { assignSection, type AssignRequest } from "../../desk/sections/assign";
import { breadcrumbOf, covers } from "../../rules/model/section";
import type { CommandRegistry } from "../shell/commands/registry";
import { showInfo } from "../shell/messages/notifications";
import { quoted, withoutIcons } from "../shell/messages/plain-text";
import type { Target } from "../shell/sites/active-item";
import { qualifiedName } from "./qualified-name";

export function addSectionCommands(registry: CommandRegistry): void {
  registry.add("showMySections", () => registry.sites.filterToMySections(true));
  registry.add("showAllSections", () => registry.sites.filterToMySections(false));
  registry.addForItems("assignSection", { saveFirst: true }, assign);
}

async function assign({ site, item: first }: Target, targets: readonly Target[]): Promise<void> {
  const context = await site.desk.begin();
  const what = targets.length > 1 ? counted(targets.length, "item") : quoted(first.title);
  const schemes = context.rules.schemes.filter(
    (scheme) => scheme.field !== undefined && targets.every(({ item }) => covers(scheme, item.type.id)),
  );
  if (schemes.length === 0) {
    const message = `No scheme that goes by a field covers ${what}, so there is no section to assign. Where sections go by files, use Move.`;
    throw new CopydeskError("usage", message);
  }
  for (const { item } of targets) await context.permit(item, { kind: "save" });
  const picks = schemes.flatMap((scheme) =>
    sectionChoices(scheme, context.person, first.type).map((section) => ({
      label: withoutIcons(breadcrumbOf(section)),
      description: withoutIcons(scheme.label),
      scheme,
      section,
    })),
  );
  if (picks.length === 0) {
    throw new CopydeskError("outside-section", `You hold no section to put ${what} in. Ask an administrator for one.`);
  }
  const title = withoutIcons(`Assign a section to ${what}`);
  const pick = await window.showQuickPick(picks, { title, placeHolder: "Which of your sections?" });
  const mode = pick && (pick.scheme.multiple ? await pickMode(title) : "replace");
  if (!pick || !mode) return;
  const items = targets.map(({ item }) => ({ path: item.path, expect: item.seen }));
  await site.run((desk) => assignSection(desk, { items, section: qualifiedName(pick.scheme, pick.section), mode }));
  const live = targets.some(({ item }) => item.published) ? " A live page changes when its draft is published." : "";
  showInfo(
    `${what} ${targets.length > 1 ? "are" : "is"} ${mode === "remove" ? "no longer" : "now"} in ${breadcrumbOf(pick.section)}.${live}`,
  );
}

async function pickMode(title: string): Promise<AssignRequest["mode"]> {
  const picks = [
    { label: "Add it", description: "and keep the other sections", mode: "add" },
    { label: "Replace", description: "the other sections that you hold", mode: "replace" },
    { label: "Remove it", mode: "remove" },
  ] as const;
  return (await window.showQuickPick(picks, { title }))?.mode;
}

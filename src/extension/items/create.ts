import { Selection, window, workspace } from "vscode";
import { CopydeskError } from "../../base/errors";
import type { Context } from "../../desk/core/context";
import { create, requireType } from "../../desk/items/create";
import { sectionChoices } from "../../desk/items/section-choices";
import type { ContentType } from "../../rules/model/rules";
import { breadcrumbOf, covers } from "../../rules/model/section";
import { schemesFor } from "../../rules/sections/access";
import { decide } from "../../rules/workflow/decide";
import type { SectionTarget } from "../sections/grant-nodes";
import { qualifiedName } from "../sections/qualified-name";
import type { CommandRegistry } from "../shell/commands/registry";
import { latestUri } from "../shell/files/uris";
import { withoutIcons } from "../shell/messages/plain-text";
import type { Site } from "../shell/sites/site";

export function addCreateCommands(registry: CommandRegistry): void {
  const start = async (row?: SectionTarget, chosen?: { site: Site; type: string }): Promise<void> => {
    const site = (row ?? chosen)?.site ?? (await registry.sites.choose());
    if (!site) return;
    site.requireOwnView();
    const context = await site.desk.begin();
    const type = chosen ? requireType(context.rules, chosen.type) : await pickType(context, row);
    const sections = type && (await pickSections(context, type, row));
    if (!type || !sections) return;
    const title = await window.showInputBox({
      title: withoutIcons(`New ${type.label}`),
      placeHolder: "Title",
      prompt: "It starts as a draft, which is not on the site.",
      ignoreFocusOut: true,
      validateInput: (value) => (value.trim() === "" ? "Give it a title. You can change it later." : undefined),
    });
    if (title === undefined) return;
    const item = await site.run((desk) => create(desk, { type: type.id, title, sections }));
    const document = await workspace.openTextDocument(latestUri(site, item.path));
    const { end } = document.lineAt(document.lineCount - 1).range;
    // Moving the cursor afterwards would let the first keys land above the front matter.
    await window.showTextDocument(document, { preview: false, selection: new Selection(end, end) });
  };
  // VS Code hands a view's title button the focused row, which says nothing of where the item should go.
  registry.add("newContent", () => start());
  registry.add("newContentHere", start);
  registry.add("newContentOfType", (site: Site, type: string) => start(undefined, { site, type }));
}

/** One of the person's sections in each scheme that has any to offer. It asks only where there is a choice. */
async function pickSections(
  { rules, person }: Context,
  type: ContentType,
  row?: SectionTarget,
): Promise<string[] | undefined> {
  const names: string[] = [];
  for (const scheme of schemesFor(rules, type)) {
    const choices = sectionChoices(scheme, person, type);
    const clicked = choices.filter(
      ({ id }) => row?.scheme.id === scheme.id && row.section.parent && row.section.id === id,
    );
    const picks = (clicked.length > 0 ? clicked : choices).map((section) => ({
      label: withoutIcons(breadcrumbOf(section)),
      section,
    }));
    if (picks.length === 0) continue;
    const options = { title: withoutIcons(scheme.label), placeHolder: "In which of your sections?" };
    const pick = picks.length > 1 ? await window.showQuickPick(picks, options) : picks[0];
    if (!pick) return undefined;
    names.push(qualifiedName(scheme, pick.section));
  }
  return names;
}

async function pickType({ rules, person }: Context, row?: SectionTarget): Promise<ContentType | undefined> {
  const asked = [...rules.types.values()]
    .filter((type) => type.create !== undefined && !type.isComponent && (!row || covers(row.scheme, type.id)))
    .map((type) => {
      const subject = { path: `a new ${type.label}`, type, state: type.workflow.initial };
      return { type, refusal: decide(rules, person, subject, { kind: "create" }).refusal };
    });
  const picks = asked
    .filter(({ refusal }) => !refusal)
    .map(({ type }) => ({ label: withoutIcons(type.label), description: withoutIcons(type.create ?? ""), type }));
  if (picks.length > 1)
    return (await window.showQuickPick(picks, { placeHolder: "What would you like to write?" }))?.type;
  if (picks[0]) return picks[0].type;
  const { code = "invalid-config", message = 'No content type says where new items go. Give one a "create" pattern.' } =
    asked[0]?.refusal ?? {};
  throw new CopydeskError(code, message);
}

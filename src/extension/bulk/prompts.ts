import { window } from "vscode";
import { CopydeskError } from "../../base/errors";
import { counted } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import type { BulkAction } from "../../desk/bulk/bulk";
import type { Context } from "../../desk/core/context";
import { sectionChoices } from "../../desk/items/section-choices";
import { columnsOf } from "../../desk/lists/board";
import { termIndexOf, valueFor } from "../../desk/terms/term-index";
import { breadcrumbOf, covers } from "../../rules/model/section";
import { askReason, sendsBack } from "../items/transitions";
import { qualifiedName } from "../sections/qualified-name";
import { quoted, withoutIcons } from "../shell/messages/plain-text";
import type { Site } from "../shell/sites/site";
import { iconOf } from "../shell/trees/state-icon";

export interface BulkChoice {
  readonly action: BulkAction;
  /** What it does to "3 items", as an order. */
  readonly phrase: (what: string) => string;
  readonly button: string;
  readonly effect: string;
}

type Prompt = (site: Site, context: Context, items: readonly Item[]) => Promise<BulkChoice | undefined>;

const AS_DRAFTS = "Each gets a draft. A live page changes when its draft is published.";

export const PROMPTS: Readonly<Record<BulkAction["kind"], Prompt>> = {
  async transition(_site, { rules }, items) {
    const picks = columnsOf(rules, [])
      .filter(({ state }) => items.some(({ type }) => type.workflow.states.has(state.id)))
      .map(({ workflow, state }) => ({ label: withoutIcons(state.label), iconPath: iconOf(workflow, state), state }));
    const title = `Change the state of ${counted(items.length, "item")}`;
    const to = (await window.showQuickPick(picks, { title, placeHolder: "Where should they go?" }))?.state;
    const message = to && (items.some((item) => sendsBack(item, to)) ? await askReason("Send back") : "");
    if (!to || message === undefined) return undefined;
    const offSite = to.default ? "Those that are live leave the site." : "The site stays as it is.";
    return {
      action: { kind: "transition", to: to.id, message },
      phrase: (what) => (to.published ? `Publish ${what}` : `Move ${what} to ${to.label}`),
      button: to.published ? "Publish" : "Move",
      effect: to.published ? "They go live together." : offSite,
    };
  },

  async section(_site, { rules, person }, items) {
    const picks = rules.schemes.flatMap((scheme) => {
      const type = scheme.field === undefined ? undefined : items.find((item) => covers(scheme, item.type.id))?.type;
      return (type ? sectionChoices(scheme, person, type) : []).map((section) => ({
        label: withoutIcons(breadcrumbOf(section)),
        description: withoutIcons(scheme.label),
        scheme,
        section,
      }));
    });
    if (picks.length === 0) {
      const message = "You hold no section that these items can be assigned to. Ask an administrator for one.";
      throw new CopydeskError("outside-section", message);
    }
    const title = `Assign a section to ${counted(items.length, "item")}`;
    const pick = await window.showQuickPick(picks, { title, placeHolder: "Which of your sections?" });
    if (!pick) return undefined;
    const { scheme, section } = pick;
    return {
      action: { kind: "section", section: qualifiedName(scheme, section), mode: scheme.multiple ? "add" : "replace" },
      phrase: (what) => `Put ${what} in ${breadcrumbOf(section)}`,
      button: "Assign",
      effect: AS_DRAFTS,
    };
  },

  async term({ desk }, { rules }, items) {
    const index = termIndexOf(desk.catalog, rules);
    const picks = [...rules.vocabularies.values()].flatMap((vocabulary) => [
      ...(vocabulary.free
        ? [{ label: withoutIcons(`New term in ${vocabulary.label}…`), vocabulary, term: undefined }]
        : []),
      ...index.entriesOf(vocabulary).map(({ term }) => ({
        label: withoutIcons(term.label),
        description: withoutIcons(vocabulary.label),
        vocabulary,
        term,
      })),
    ]);
    if (picks.length === 0)
      throw new CopydeskError("usage", "This site has no terms. Ask an administrator for a vocabulary.");
    const title = `Add a term to ${counted(items.length, "item")}`;
    const pick = await window.showQuickPick(picks, { title, placeHolder: "Which term?" });
    const term = pick && (pick.term ? valueFor(pick.vocabulary, pick.term) : await window.showInputBox({ title }));
    if (!pick || !term?.trim()) return undefined;
    return {
      action: { kind: "term", vocabulary: pick.vocabulary.id, term },
      phrase: (what) => `Add ${quoted(pick.term?.label ?? term)} to ${what}`,
      button: "Add",
      effect: AS_DRAFTS,
    };
  },
};

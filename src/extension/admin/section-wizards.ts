import { grant, revoke } from "../../desk/admin/grants";
import * as sections from "../../desk/admin/sections";
import type { NamedSection } from "../../desk/items/section-choices";
import { EVERYONE, everyoneListed, holds, personFor } from "../../rules/model/people";
import { breadcrumbOf, grantFor, lineage, type Section } from "../../rules/model/section";
import { qualifiedName } from "../sections/qualified-name";
import {
  askEmail,
  askText,
  choicesOf,
  confirmRemoval,
  pick,
  pickAny,
  pickSome,
  pickUnlessOnly,
  type Choice,
  type Wizard,
  type WizardContext,
} from "./prompts";

type Filter = (section: Section) => unknown;

export const SECTION_WIZARDS: readonly Wizard[] = [
  {
    name: "addSection",
    async ask(context) {
      const parent = context.rules.schemes.length > 0 ? await pickSection(context, "Under which section?") : undefined;
      const label = await askText("The new section's name");
      const glob = parent?.scheme.by === "files" && (await askText("Its files, such as content/culture/**"));
      return sections.addSection({ name: label, parent: parent && nameOf(parent), files: glob ? [glob] : undefined });
    },
  },
  {
    name: "renameSection",
    async ask(context) {
      const chosen = await pickSection(context, "Rename which section?");
      return sections.renameSection(nameOf(chosen), await askText("Its new name", chosen.section.label));
    },
  },
  {
    name: "moveSection",
    async ask(context) {
      const chosen = await pickSection(context, "Move which section?", ({ parent }) => parent);
      const outside: Filter = (other) =>
        lineage(other).includes(chosen.scheme.root) && !lineage(other).includes(chosen.section);
      const parent = await pick("Under which section?", sectionChoices(context, outside));
      const siblings = parent.section.children.filter((other) => other !== chosen.section);
      const before = await pickUnlessOnly<string | undefined>("Where among its sections?", [
        { label: "Last", value: undefined },
        ...siblings.map(({ id, label }) => ({ label: `Before ${label}`, value: id })),
      ]);
      return sections.moveSection(nameOf(chosen), { parent: nameOf(parent), before });
    },
  },
  ...[false, true].map((enable): Wizard => {
    const verb = enable ? "Enable" : "Disable";
    return {
      name: enable ? "enableSection" : "disableSection",
      async ask(context) {
        const chosen = await pickSection(
          context,
          `${verb} which section?`,
          ({ parent, enabled }) => parent && enabled !== enable,
        );
        return sections.enableSection(nameOf(chosen), enable);
      },
    };
  }),
  {
    name: "removeSection",
    async ask(context) {
      const chosen = await pickSection(context, "Remove which section?", ({ parent }) => parent);
      await confirmRemoval(breadcrumbOf(chosen.section), "Its grants and the sections below it go too.");
      return sections.removeSection(nameOf(chosen));
    },
  },
  {
    name: "grant",
    delegated: true,
    async ask(context) {
      const { people } = context.rules;
      const clicked = clickedSection(context);
      const chosen = clicked
        ? [clicked]
        : await pickSome("Grant which sections?", sectionChoices(context, assignable(context)));
      const who = await pickSome<string | undefined>("To whom?", [
        ...everyoneListed(people).map(({ name, email }) => ({ label: name, description: email, value: email })),
        ...[...people.roles.values()].map(({ id, label }) => ({
          label,
          description: id === EVERYONE ? "all people" : "role",
          value: id,
        })),
        { label: "Someone else…", value: undefined },
      ]);
      const other = who.includes(undefined) ? [await askEmail()] : [];
      return grant(chosen.map(nameOf), [...who.flatMap((each) => each ?? []), ...other]);
    },
  },
  {
    name: "revoke",
    delegated: true,
    async ask(context) {
      const { people } = context.rules;
      const granted: Filter = (each) => each.editors.size + each.roles.size > 0 && assignable(context)(each);
      const chosen = await pickSection(context, "Revoke which section?", granted);
      const clicked = context.clicked.editor ?? context.clicked.role;
      if (clicked !== undefined) return revoke([nameOf(chosen)], [clicked]);
      const who = await pickSome("From whom?", [
        ...[...chosen.section.editors].map((email) => ({
          label: personFor(people, email).name,
          description: email,
          value: email,
        })),
        ...[...chosen.section.roles].map((id) => ({
          label: people.roles.get(id)?.label ?? id,
          description: "role",
          value: id,
        })),
      ]);
      return revoke([nameOf(chosen)], who);
    },
  },
  {
    name: "addScheme",
    async ask({ rules }) {
      const name = await askText("The hierarchy's name, such as Desk");
      const by = await pick("What puts an item in a section?", [
        { label: "A front-matter field", value: "field" },
        { label: "Where its file is", value: "files" },
        { label: "The site's menu", value: "menu" },
      ]);
      const field = by === "field" ? await askText("The field's key", "section") : undefined;
      const menu = by === "menu" ? await askText("The menu file's path, such as mkdocs.yml") : undefined;
      const all = choicesOf(rules.types.values()).map((choice) => ({ ...choice, picked: true }));
      const types = (await pickSome("Which types does it cover?", all)).map(({ id }) => id);
      return sections.addScheme(name, { by, field, menu, types: types.length < all.length ? types : undefined });
    },
  },
  {
    name: "changeScheme",
    async ask({ rules }) {
      const scheme = await pickUnlessOnly("Change which scheme?", choicesOf(rules.schemes));
      const all = choicesOf(rules.types.values()).map((each) => ({
        ...each,
        picked: scheme.types?.has(each.value.id) ?? true,
      }));
      const types = (await pickSome("Which types does it cover?", all)).map(({ id }) => id);
      const on = await pickAny<"multiple" | "denyUnassigned">("Which of these hold?", [
        { label: "An item may have several sections", picked: scheme.multiple, value: "multiple" },
        { label: "Content without a section is closed", picked: scheme.denyUnassigned, value: "denyUnassigned" },
      ]);
      const flag = (key: (typeof on)[number]): boolean | undefined =>
        on.includes(key) === scheme[key] ? undefined : !scheme[key];
      return sections.setScheme(scheme.id, {
        types: scheme.types || types.length < all.length ? types : undefined,
        multiple: flag("multiple"),
        denyUnassigned: flag("denyUnassigned"),
      });
    },
  },
  {
    name: "removeScheme",
    async ask({ rules }) {
      const { id, label } = await pick("Remove which scheme?", choicesOf(rules.schemes));
      await confirmRemoval(label, "All its sections and grants go, and no longer limit who edits what.");
      return sections.removeScheme(id);
    },
  },
];

function nameOf({ scheme, section }: NamedSection): string {
  return qualifiedName(scheme, section);
}

function assignable({ person }: WizardContext): Filter {
  return (section) => holds(person, "administer") || holds(person, "assign sections") || grantFor(person, section);
}

function clickedSection({ clicked: { scheme, section } }: WizardContext): NamedSection | undefined {
  return scheme && section && { scheme, section };
}

async function pickSection(context: WizardContext, title: string, filter?: Filter): Promise<NamedSection> {
  return clickedSection(context) ?? pick(title, sectionChoices(context, filter));
}

function sectionChoices({ rules }: WizardContext, filter: Filter = () => true): Choice<NamedSection>[] {
  return rules.schemes.flatMap((scheme) =>
    scheme.sections.filter(filter).map((section) => ({
      label: breadcrumbOf(section),
      description: section.parent ? scheme.label : "the whole hierarchy",
      value: { scheme, section },
    })),
  );
}

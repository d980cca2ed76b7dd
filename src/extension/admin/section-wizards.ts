import { grant, revoke } from "../../desk/admin/grants";
import * as sections from "../../desk/admin/sections";
import type { NamedSection } from "../../desk/items/section-choices";
import { EVERYONE, everyoneListed, holds, personFor } from "../../rules/model/people";
import { breadcrumbOf, grantFor, lineage, type Section } from "../../rules/model/section";
import {
  askEmail,
  askText,
  choicesOf,
  confirmRemoval,
  pick,
  pickAny,
  pickSome,
  pickUnlessOnly,
  type Asking,
  type Choice,
  type Dialogue,
} from "./prompts";

type Filter = (section: Section) => unknown;

export const SECTION_DIALOGUES: readonly Dialogue[] = [
  {
    name: "addSection",
    title: "Add Section…",
    async ask(asking) {
      const parent = asking.rules.schemes.length > 0 ? await pickSection(asking, "Under which section?") : undefined;
      const label = await askText("The new section's name");
      const glob = parent?.scheme.by === "files" && (await askText("Its files, such as content/culture/**"));
      return sections.addSection({ name: label, parent: parent && nameOf(parent), files: glob ? [glob] : undefined });
    },
  },
  {
    name: "renameSection",
    title: "Rename Section…",
    async ask(asking) {
      const chosen = await pickSection(asking, "Rename which section?");
      return sections.renameSection(nameOf(chosen), await askText("Its new name", chosen.section.label));
    },
  },
  {
    name: "moveSection",
    title: "Move Section…",
    async ask(asking) {
      const chosen = await pickSection(asking, "Move which section?", ({ parent }) => parent);
      const outside: Filter = (other) =>
        lineage(other).includes(chosen.scheme.root) && !lineage(other).includes(chosen.section);
      const parent = await pick("Under which section?", sectionChoices(asking, outside));
      const siblings = parent.section.children.filter((other) => other !== chosen.section);
      const before = await pickUnlessOnly<string | undefined>("Where among its sections?", [
        { label: "Last", value: undefined },
        ...siblings.map(({ id, label }) => ({ label: `Before ${label}`, value: id })),
      ]);
      return sections.moveSection(nameOf(chosen), { parent: nameOf(parent), before });
    },
  },
  ...[false, true].map((enable): Dialogue => {
    const verb = enable ? "Enable" : "Disable";
    return {
      name: `${verb.toLowerCase()}Section`,
      title: `${verb} Section…`,
      async ask(asking) {
        const chosen = await pickSection(
          asking,
          `${verb} which section?`,
          ({ parent, enabled }) => parent && enabled !== enable,
        );
        return sections.enableSection(nameOf(chosen), enable);
      },
    };
  }),
  {
    name: "removeSection",
    title: "Remove Section…",
    async ask(asking) {
      const chosen = await pickSection(asking, "Remove which section?", ({ parent }) => parent);
      await confirmRemoval(breadcrumbOf(chosen.section), "Its grants and the sections below it go too.");
      return sections.removeSection(nameOf(chosen));
    },
  },
  {
    name: "grant",
    title: "Grant Section…",
    delegated: true,
    async ask(asking) {
      const { people } = asking.rules;
      const clicked = clickedSection(asking);
      const chosen = clicked
        ? [clicked]
        : await pickSome("Grant which sections?", sectionChoices(asking, assignable(asking)));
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
    title: "Revoke Section…",
    delegated: true,
    async ask(asking) {
      const { people } = asking.rules;
      const granted: Filter = (each) => each.editors.size + each.roles.size > 0 && assignable(asking)(each);
      const chosen = await pickSection(asking, "Revoke which section?", granted);
      const clicked = asking.clicked.editor ?? asking.clicked.role;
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
    title: "Add Scheme…",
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
    title: "Change Scheme…",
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
    title: "Remove Scheme…",
    async ask({ rules }) {
      const { id, label } = await pick("Remove which scheme?", choicesOf(rules.schemes));
      await confirmRemoval(label, "All its sections and grants go, and no longer limit who edits what.");
      return sections.removeScheme(id);
    },
  },
];

function nameOf({ scheme, section }: NamedSection): string {
  return `${scheme.id}:${section.parent ? section.id : ""}`;
}

function assignable({ person }: Asking): Filter {
  return (section) => holds(person, "administer") || holds(person, "assign sections") || grantFor(person, section);
}

function clickedSection({ clicked: { scheme, section } }: Asking): NamedSection | undefined {
  return scheme && section && { scheme, section };
}

async function pickSection(asking: Asking, title: string, filter?: Filter): Promise<NamedSection> {
  return clickedSection(asking) ?? pick(title, sectionChoices(asking, filter));
}

function sectionChoices({ rules }: Asking, filter: Filter = () => true): Choice<NamedSection>[] {
  return rules.schemes.flatMap((scheme) =>
    scheme.sections.filter(filter).map((section) => ({
      label: breadcrumbOf(section),
      description: section.parent ? scheme.label : "the whole hierarchy",
      value: { scheme, section },
    })),
  );
}

import { labelFor } from "../../base/phrases";
import type { People } from "../model/people";
import type { Section } from "../model/section";
import type { ConfigFile, KeyPath } from "../schema/config-file";
import type { SectionSource } from "../schema/sections";
import type { MenuEntry } from "../sections/menu";
import { foldName } from "../sections/names";
import { unknownRole } from "./read-people";

/** Builds one scheme's tree from sections.yml, or from a menu with the grants that sections.yml gives its entries. */
export class Hierarchy {
  readonly root: Section;
  readonly sections: Section[] = [];
  /** What each menu entry links to. */
  readonly targets = new Map<Section, string>();
  /** The ids in sections.yml that the menu does not have. */
  readonly lost: string[] = [];

  constructor(
    private readonly file: ConfigFile,
    private readonly people: People,
    id: string,
    source: SectionSource,
    menu?: readonly MenuEntry[],
  ) {
    const entry = menu && { label: labelFor(id), target: undefined, children: [...menu] };
    this.root = this.add([id], id, source, undefined, entry);
  }

  private add(
    keys: KeyPath,
    key: string,
    source: SectionSource,
    parent: Section | undefined,
    entry?: MenuEntry,
  ): Section {
    const children: Section[] = [];
    const section: Section = {
      id: parent?.parent ? `${parent.id}/${key}` : key,
      key,
      label: source.label ?? entry?.label ?? labelFor(key),
      enabled: source.enabled ?? true,
      parent,
      children,
      editors: new Set(source.editors?.map((email) => email.toLowerCase())),
      roles: new Set(source.roles),
      files: source.files ?? [],
      formerly: source.formerly ?? [],
    };
    this.sections.push(section);
    if (entry?.target !== undefined) this.targets.set(section, entry.target);
    source.roles?.forEach((role, index) => {
      if (!this.people.roles.has(role))
        this.file.report([...keys, "roles", index], unknownRole(this.people.roles, role));
    });

    const sources = new Map(Object.entries(source.children ?? {}));
    const entries = entry && keyed(entry.children);
    const seen = new Map<string, string>();
    for (const child of (entries ?? sources).keys()) {
      const twin = seen.get(foldName(child));
      const at = [...keys, "children", child];
      if (twin) this.file.report(at, `"${child}" and "${twin}" differ only in letter case. Rename one.`);
      seen.set(foldName(child), child);
      children.push(this.add(at, child, sources.get(child) ?? {}, section, entries?.get(child)));
    }
    for (const child of sources.keys())
      if (entries && !entries.has(child)) this.lost.push(parent ? `${section.id}/${child}` : child);
    return section;
  }
}

/** A key for a label: "Getting started" gives "getting-started". */
export function keyFor(label: string): string {
  return (
    foldName(label)
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "") || "section"
  );
}

function keyed(entries: readonly MenuEntry[]): Map<string, MenuEntry> {
  const byKey = new Map<string, MenuEntry>();
  for (const entry of entries) {
    let key = keyFor(entry.label);
    for (let number = 2; byKey.has(key); number++) key = `${keyFor(entry.label)}-${number}`;
    byKey.set(key, entry);
  }
  return byKey;
}

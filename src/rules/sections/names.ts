import { memoize } from "../../base/memoize";
import { listed } from "../../base/phrases";

/** A section, or a term. */
interface Named<Self> {
  readonly id: string;
  readonly key: string;
  readonly label: string;
  readonly parent: Self | undefined;
  readonly formerly: readonly string[];
}

export function foldName(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .trim()
    .replace(/\s*[/›]\s*/g, "/")
    .replace(/^\/|\/$/g, "");
}

/** Finds sections or terms by what people call them. An id always wins; any other name has to be unique. */
export function nameFinder<Section extends Named<Section>>(
  root: Section | undefined,
  sections: readonly Section[],
  noun = "section",
): (name: string) => { readonly sections: readonly Section[]; readonly fault?: string } {
  const byId = new Map<string, Section>();
  const byName = new Map<string, Set<Section>>();
  const note = (name: string, section: Section): void => {
    byName.set(foldName(name), (byName.get(foldName(name)) ?? new Set<Section>()).add(section));
  };
  const formerIds = new Map<Section, readonly string[]>();
  for (const section of sections) {
    if (section === root) continue;
    byId.set(foldName(section.id), section);
    // When a section is renamed or moved, all below it get other ids too.
    const inherited = (section.parent && formerIds.get(section.parent)) ?? [];
    formerIds.set(section, [...section.formerly, ...inherited.map((id) => `${id}/${section.key}`)]);
    for (const name of [section.key, section.label, ...(formerIds.get(section) ?? [])]) note(name, section);
  }
  const ids = (some: Iterable<Section>): string[] => [...some].map(({ id }) => id);
  return memoize((name) => {
    const wanted = foldName(name);
    const exact = byId.get(wanted);
    const found = exact ? [exact] : [...(byName.get(wanted) ?? [])];
    if (found.length === 1) return { sections: found };
    if (found.length > 1) return { sections: [], fault: `"${name}" could mean ${listed(ids(found), "or")}` };
    if (root && [root.id, root.label].some((own) => foldName(own) === wanted)) return { sections: [root] };
    const near = sections.filter(({ key }) => foldName(key).startsWith(wanted.replace(/.*\//, "").slice(0, 3)));
    const known = ids(
      sections.length > 9 && near.length > 0 ? near : sections.slice(root && sections.length > 1 ? 1 : 0),
    );
    return { sections: [], fault: `"${name}" is not a ${noun}; the ${noun}s include ${listed(known)}` };
  });
}

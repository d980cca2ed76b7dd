import picomatch from "picomatch";
import { everyoneListed, personFor } from "../model/people";
import type { ContentType, Rules } from "../model/rules";
import { lineage, type Placed, type Section } from "../model/section";
import { schemesFor } from "./access";

/** GitHub has no braces, ranges, negation or groups, and no escape for # that works everywhere. */
const PORTABLE_GLOB = /^[^[\]{}()!|#\\\p{Cc}]+$/u;

/**
 * The lines of a CODEOWNERS file. The last matching line wins, so each repeats the owners that it inherits.
 * Globs come first, from the top down; then a line for each page to which they would give the wrong owners.
 */
export function codeOwnerLines(rules: Rules, pages: readonly (Placed & { type: ContentType })[]): string[] {
  const ownersOf = ownerFinder(rules);
  const globs = rules.schemes
    .flatMap(({ sections }) => sections)
    .sort((one, other) => lineage(one).length - lineage(other).length)
    .flatMap((section) =>
      section.files
        .filter((glob) => PORTABLE_GLOB.test(glob))
        .map((glob) => glob.replace(/^\.?\//, ""))
        .map((glob) => ({ glob, owners: ownersOf(section), matches: picomatch(glob, { dot: true }) })),
    );
  const exceptions = pages.flatMap((page) => {
    const [first = [], ...others] = schemesFor(rules, page.type).flatMap((scheme) => {
      const { sections, fault } = scheme.assignmentOf(page);
      const governing = fault ? [scheme.root] : sections;
      return governing.length > 0 ? [[...new Set(governing.flatMap(ownersOf))].sort()] : [];
    });
    const owners = first.filter((owner) => others.every((list) => list.includes(owner)));
    const given = globs.findLast(({ matches }) => matches(page.path))?.owners ?? [];
    return given.join() === owners.join() ? [] : [line(page.path.replace(/[[\]*?#\\]|[^\S ]/g, "?"), owners)];
  });
  // A ? may match a neighbour too, whose own line must then come later.
  const exact = (text: string): number => Number(!text.includes("?"));
  exceptions.sort().sort((one, other) => exact(one) - exact(other));
  return [...globs.map(({ glob, owners }) => line(glob, owners)), ...exceptions];
}

function line(pattern: string, owners: readonly string[]): string {
  return [`/${pattern.replaceAll(" ", "\\ ")}`, ...owners].join(" ");
}

function ownerFinder({ people }: Rules): (section: Section) => string[] {
  const everyone = everyoneListed(people);
  const known = new Map<Section, string[]>();
  return function ownersOf(section): string[] {
    let owners = known.get(section);
    if (owners) return owners;
    const members = everyone.filter(({ roles }) => roles.some(({ id }) => section.roles.has(id)));
    const holders = [...[...section.editors].map((email) => personFor(people, email)), ...members];
    // A # would turn the rest of the line into a comment.
    const own = section.enabled ? holders.map(({ email }) => email).filter((email) => !email.includes("#")) : [];
    owners = [...new Set([...(section.parent ? ownersOf(section.parent) : []), ...own])].sort();
    known.set(section, owners);
    return owners;
  };
}

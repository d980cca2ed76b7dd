import type { Scheme, Section } from "../../rules/model/section";

/** The name by which use cases find exactly this section. */
export function qualifiedName(scheme: Scheme, section: Section): string {
  return `${scheme.id}:${section.parent ? section.id : ""}`;
}

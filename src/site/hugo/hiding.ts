import type { FieldEdit, Fields } from "../../content/document";
import type { Settings } from "../model/settings";
import type { SiteFile } from "../model/site";
import type { PageFacts } from "./permalinks";
import { isTable, isTrue, lowerKeys, textOf, textsOf } from "./settings";
import { LOGICAL_PATHS, type Since } from "./version";

export type Visibility = Pick<SiteFile, "hidden" | "from" | "until" | "linkable">;

/** Whether and when the page is built, by its own fields. `own` lacks those of cascades. */
export function visibilityOf({ content, kind, fields, dates }: PageFacts, own: Settings, since: Since): Visibility {
  const { settings, code, disabled } = content.language;
  if (disabled) return { hidden: `The language "${code}" is disabled. Enable it in Hugo's settings.` };
  if (isDraft(fields) && !isTrue(settings.builddrafts)) {
    const cause = isDraft(own) ? "Its front matter makes it a draft for Hugo." : "A cascade makes it a draft for Hugo.";
    return { hidden: `${cause} Set "draft" to false in it.` };
  }
  if (textsOf(settings.disablekinds).some((each) => each.toLowerCase() === kind))
    return { hidden: `Hugo builds no page of the kind "${kind}". Remove that from disableKinds in its settings.` };
  if (isTrue(fields.headless) && (content.role === "leaf" || (since(LOGICAL_PATHS) ?? content.role === "branch")))
    return { hidden: 'It is headless, so Hugo makes no page of it. Remove "headless".', linkable: true };
  const build = fields._build ?? (since(LOGICAL_PATHS) === false ? undefined : fields.build);
  if (isTable(build) && /^(never|link|false)$/.test(textOf(lowerKeys(build).render)))
    return { hidden: 'Its build options tell Hugo to make no page of it. Set "render" to "always".', linkable: true };
  return {
    from: isTrue(settings.buildfuture) ? undefined : dates.from,
    until: isTrue(settings.buildexpired) ? undefined : dates.until,
  };
}

/** Before logical paths, a section that was not built took its pages with it. */
export function withinSection(page: Visibility, section: Visibility, index: string): Visibility {
  if (page.hidden && !page.linkable) return page;
  if (section.hidden && !section.linkable)
    return { hidden: `Hugo before 0.123 leaves it out together with its section, ${index}. Publish that first.` };
  const [from, until] = [
    [page.from, section.from],
    [page.until, section.until],
  ].map((times) => times.filter((time) => time !== undefined));
  return {
    ...page,
    from: from?.length ? Math.max(...from) : undefined,
    until: until?.length ? Math.min(...until) : undefined,
  };
}

export function draftEdits(fields: Fields): FieldEdit[] {
  const keyed = (name: string): string | undefined => Object.keys(fields).find((key) => key.toLowerCase() === name);
  const [draft, published] = [keyed("draft"), keyed("published")];
  if (draft !== undefined) return isTrue(fields[draft]) ? [{ path: [draft], value: false }] : [];
  return published !== undefined && isFalse(fields[published]) ? [{ path: [published], value: true }] : [];
}

function isDraft({ draft, published }: Settings): boolean {
  return draft === undefined ? isFalse(published) : isTrue(draft);
}

/** `published` may also be a date. */
function isFalse(value: unknown): boolean {
  return /^(0|f|F|false|FALSE|False)$/.test(textOf(value));
}

import type { Fields } from "../../content/document";
import { findFrontMatter } from "../../content/front-matter/blocks";
import { readDocument } from "../../content/front-matter/read";
import { withLineFeeds } from "../../content/lines";

/** The front matter of any text, such as a template's. Undefined if it can't be read. */
export function frontMatterOf(text: string): Fields | undefined {
  const { bodyStart } = findFrontMatter(withLineFeeds(text));
  const { fields, problems } = readDocument("page.md", Buffer.from(text.slice(0, bodyStart)));
  return problems.some(({ severity }) => severity === "error") ? undefined : fields;
}

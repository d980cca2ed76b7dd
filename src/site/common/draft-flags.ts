import type { FieldEdit, Fields } from "../../content/document";
import { isYamlFile } from "../../content/front-matter/blocks";

/** For a generator that is not known: the two flags that most of them read. */
export function usualDraftFlags(path: string, fields: Fields): FieldEdit[] {
  const edits: FieldEdit[] = [];
  if (fields.draft === true) edits.push({ path: ["draft"], value: false });
  if (fields.published === false) edits.push({ path: ["published"], value: true });
  return edits.length > 0 && isYamlFile(path) ? [] : edits;
}

import { hasCode, type CopydeskError } from "../../base/errors";
import { labelFor } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { MAIN, storedPath, type ItemFiles } from "../../catalog/item-files";
import { fileTypeOf } from "../../catalog/item-type";
import type { Snapshot } from "../../catalog/snapshot";
import type { Document, Fields } from "../../content/document";
import { isDocument, readDocument } from "../../content/front-matter/read";
import { decodeText } from "../../content/text";
import { isFields, keysOf, sameValue, valueAt } from "../../content/values";
import type { Entry } from "../../git/repository";
import { formatValue } from "../../rules/fields/values";
import type { Field } from "../../rules/model/rules";
import { boundTo } from "../items/bound";
import { bytesOf, filesToPublish } from "../items/merge-draft";
import { notesOf, type Note } from "../notes/read-notes";
import type { FieldChange, FileChange } from "./changes";
import { compareProse } from "./prose";

export interface Review {
  /** What publishing would change, the main file first. Empty without a draft. */
  readonly changes: readonly FileChange[];
  /** Why the draft can't be combined with the live page. It is then compared as it stands. */
  readonly obstacle: CopydeskError | undefined;
  readonly bound: readonly Item[];
  readonly notes: readonly Note[];
}

export async function reviewOf(snapshot: Snapshot, item: Item): Promise<Review> {
  const before = (await snapshot.placement(snapshot.live, item.path)).files;
  const { files, obstacle } = await outcomeOf(snapshot, item);
  const changes: FileChange[] = [];
  for (const key of new Set([MAIN, ...files.keys(), ...before.keys()])) {
    const [old, now] = [before.get(key), files.get(key)];
    if (old?.oid !== now?.oid) changes.push(await changeOf(snapshot, item, key, old, now));
  }
  return { changes, obstacle, bound: await boundTo(snapshot, item), notes: await notesOf(snapshot, item) };
}

/** Publishing keeps a hot-fix that was made meanwhile, so the draft must not seem to undo it. */
async function outcomeOf(snapshot: Snapshot, item: Item): Promise<{ files: ItemFiles; obstacle?: CopydeskError }> {
  const { files } = await snapshot.latestPlacement(item);
  try {
    return { files: item.draft ? await filesToPublish(snapshot, item.draft) : files };
  } catch (error) {
    if (hasCode(error, "conflict", "foreign-changes")) return { files, obstacle: error };
    throw error;
  }
}

async function changeOf(snapshot: Snapshot, item: Item, key: string, old?: Entry, now?: Entry): Promise<FileChange> {
  const path = storedPath(item.path, key);
  const change = !old ? "added" : now ? "changed" : "removed";
  if (!isDocument(path)) return { path, role: "file", change, fields: [], prose: [] };
  const read = async (entry?: Entry): Promise<Document & { readonly whole: string }> => {
    const bytes = await bytesOf(snapshot.repository, entry);
    return { ...readDocument(path, bytes), whole: decodeText(bytes).text };
  };
  const [before, after] = [await read(old), await read(now)];
  // A program does more than its literals show.
  const readable = ![before, after].some(
    ({ problems, isProgram }) => isProgram || problems.some(({ severity }) => severity === "error"),
  );
  const fields = readable ? fieldChanges(fileTypeOf(snapshot.rules, path)?.fields, before.fields, after.fields) : [];
  const prose = readable ? compareProse(before.body, after.body) : [];
  return {
    path,
    role: key === MAIN ? "main" : "component",
    change,
    fields,
    // Broken fields, a comment or a YAML list are no field and no body, but a reviewer must still see them.
    prose: fields.length + prose.length > 0 ? prose : compareProse(before.whole, after.whole),
  };
}

function fieldChanges(
  defined: readonly Field[] | undefined,
  before: Fields,
  after: Fields,
  within = "",
): FieldChange[] {
  return keysOf(after, before).flatMap((key) => {
    const [old, now] = [valueAt(before, [key]), valueAt(after, [key])];
    if (sameValue(old, now)) return [];
    const field = defined?.find((each) => each.key === key);
    const label = within + (field?.label ?? labelFor(key));
    const [oldGroup, group] = [old ?? {}, now ?? {}];
    if (isFields(oldGroup) && isFields(group)) return fieldChanges(field?.fields, oldGroup, group, `${label} › `);
    const shown = { label, before: formatValue(field, old), after: formatValue(field, now) };
    if (shown.before !== shown.after) return [shown];
    return shown.after === "" ? [] : [{ label, before: JSON.stringify(old), after: JSON.stringify(now) }];
  });
}

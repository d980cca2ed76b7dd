import { fileTypeOf } from "../../catalog/item-type";
import { scanOf } from "../../catalog/scans";
import { isOnline, type Destination, type SiteMap } from "../../catalog/site-map";
import { pointersOf } from "../../catalog/site-pointers";
import { summarize } from "../../catalog/summaries";
import type { FieldEdit } from "../../content/document";
import { editFields } from "../../content/front-matter/edit";
import { splice, type Span } from "../../content/front-matter/splice";
import { decodeText, encodeText, isLegacy } from "../../content/text";
import { valueAt } from "../../content/values";
import type { Rules } from "../../rules/model/rules";
import type { Pointer, SiteFile } from "../../site/model/site";

/** A site before and after some changes. */
export interface SiteChange {
  readonly rules: Rules;
  readonly before: SiteMap;
  readonly after: SiteMap;
  /** New paths by old. */
  readonly moved: ReadonlyMap<string, string>;
}

export interface Rewritten {
  readonly bytes: Uint8Array;
  /** The pointers that no spelling would make lead where they did. */
  readonly lost: readonly Pointer[];
}

/** The file at `path` with its pointers leading where they did, and without navigation entries for pages that left. */
export async function rewritePointers(change: SiteChange, path: string, bytes: Uint8Array): Promise<Rewritten> {
  const { rules, before, after, moved } = change;
  const summary = summarize(path, bytes);
  const now = await after.site.describe(path, summary.fields);
  const oldPath = [...moved].find(([, to]) => to === path)?.[0] ?? path;
  const then = before.get(oldPath)?.file ?? now;
  const { text, encoding } = decodeText(bytes);
  const [splices, fields, lost]: [(Span & { text: string })[], [Pointer, string][], Pointer[]] = [[], [], []];
  const pointers = pointersOf(path, fileTypeOf(rules, path), summary, scanOf(after.site, path, bytes));
  const cut = new Set<Pointer>();
  for (const pointer of pointers) {
    const was = pointer.suspected ? undefined : before.follow(pointer, then);
    if (!was) continue;
    const { start, target, entry } = pointer;
    const wanted = after.get(moved.get(was.to.file.path) ?? was.to.file.path);
    if (entry && isOnline(was.to) && !(wanted && isOnline(wanted))) cut.add(pointer);
    else if (wanted) {
      const next = targetFor(change, pointer, was, wanted.file, now);
      if (next === undefined) lost.push(pointer);
      else if (next === target) continue;
      else if (start === undefined && summary.isProgram) lost.push(pointer);
      else if (start === undefined) fields.push([pointer, next]);
      else {
        const storable = isLegacy(encoding) ? next.replace(/[\u0100-\u{10ffff}]/gu, encodeURIComponent) : next;
        splices.push({ start, end: start + target.length, text: storable });
      }
    }
  }
  for (const span of cutSpans(pointers, cut)) splices.push({ ...span, text: "" });
  const spliced = splices.length > 0 ? encodeText(applySplices(text, splices), encoding) : bytes;
  // A generator may have found the same value in the text, where it is rewritten already.
  const current = fields.length > 0 ? summarize(path, spliced).fields : {};
  const edits = fields.flatMap(([{ field = [], target }, next]): FieldEdit[] => {
    const value = valueAt(current, field);
    return value === valueAt(summary.fields, field)
      ? [{ path: field, value: String(value).replace(target, () => next) }]
      : [];
  });
  return { bytes: edits.length > 0 ? editFields(path, spliced, edits) : spliced, lost };
}

/** The entries that go, and the groups that they leave empty. */
function cutSpans(pointers: readonly Pointer[], cut: ReadonlySet<Pointer>): Span[] {
  const kept = pointers.flatMap((pointer) => (cut.has(pointer) ? [] : (pointer.start ?? [])));
  const isEmptied = ({ start, end }: Span): boolean => !kept.some((at) => at >= start && at < end);
  return [...cut].flatMap(({ entry, groups = [] }) => [...(entry ? [entry] : []), ...groups.filter(isEmptied)]);
}

/** How the pointer must be written on `from` to lead to `to`. */
function targetFor(
  { before, after }: SiteChange,
  pointer: Pointer,
  was: Destination,
  to: SiteFile,
  from: SiteFile,
): string | undefined {
  const leadsThere = (target: string): boolean => {
    const now = after.follow({ ...pointer, target }, from);
    if (now?.to.file.path !== to.path || now.candidate.guess !== was.candidate.guess) return false;
    return (now.by !== "redirect" || was.by === "redirect") && (!now.candidate.doubtful || !!was.candidate.doubtful);
  };
  if (leadsThere(pointer.target)) return pointer.target;
  // A draft that brings a picture of the same name means its own.
  const now = after.follow(pointer, from);
  if (
    now?.by === "address" &&
    pointer.kind === "image" &&
    !before.get(now.to.file.path) &&
    to.path === was.to.file.path
  )
    return pointer.target;
  const next = was.candidate.rewrite(to, from).find(leadsThere);
  // What the site did not show before, or still reaches by a redirect, is no loss.
  const harmless =
    was.by === "hidden" || was.by === "offline" || now?.to.file.path === to.path || to.hidden !== undefined;
  return next ?? (harmless ? pointer.target : undefined);
}

/** Where two overlap, they are both cuts or one lies in a cut. */
function applySplices(text: string, splices: readonly (Span & { text: string })[]): string {
  const united: (Span & { text: string })[] = [];
  for (const next of splices.toSorted((one, other) => one.start - other.start || other.end - one.end)) {
    const last = united.at(-1);
    if (last && next.start < last.end) united[united.length - 1] = { ...last, end: Math.max(last.end, next.end) };
    else united.push(next);
  }
  return united.reduceRight((result, { start, end, text }) => splice(result, start, end, text), text);
}

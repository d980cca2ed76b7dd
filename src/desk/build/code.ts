import { createHash } from "node:crypto";
import { join } from "node:path";
import { CopydeskError } from "../../base/errors";
import type { Draft } from "../../catalog/drafts";
import type { Item } from "../../catalog/item";
import { placementOf, storedPath } from "../../catalog/item-files";
import { siteTreeOf } from "../../catalog/site-tree";
import type { Snapshot } from "../../catalog/snapshot";
import { isContentFile } from "../../content/front-matter/read";
import { lineAt } from "../../content/lines";
import { decodeText } from "../../content/text";
import { readText } from "../../git/disk";
import type { Entry, Oid } from "../../git/repository";
import { GENERATORS } from "../../site/generators";
import type { BuildSettings } from "./settings";
import { agreedCode } from "./trust";

/** What one file of someone else's draft would have a build run. */
export interface DraftCode {
  /** Changes with any of the file's code, and with nothing else. */
  readonly id: string;
  readonly item: string;
  readonly path: string;
  /** What is new, or all of it if some was only taken away. */
  readonly pieces: readonly { readonly line: number; readonly text: string }[];
}

const PROGRAM = /\.([cm]?[jt]sx?|astro|vue|svelte|webc|ejs|pug|rb|py|sh)$/i;
const TEMPLATE = /\.(html?|njk|liquid)$/i;

/** The code in these items, as `tree` has them, that others wrote and this clone has not agreed to. */
export async function unagreedCode(
  snapshot: Snapshot,
  settings: BuildSettings,
  tree: Oid,
  items: readonly Item[],
): Promise<DraftCode[]> {
  const agreed = agreedCode(snapshot.repository);
  const found: DraftCode[] = [];
  for (const item of items) {
    const fresh = (await changedCode(snapshot, settings, tree, item)).filter(({ id }) => !agreed.has(id));
    // What comes back from the archive may never have been built, and it no longer says who wrote it.
    if (fresh.length > 0 && !(item.draft ? await isOwn(snapshot, item.draft) : item.published)) found.push(...fresh);
  }
  return found;
}

export function requireAgreed([first]: readonly DraftCode[]): void {
  if (!first) return;
  const line = first.pieces[0]?.line;
  const message = `Line ${line} of ${first.path} holds code by someone else, which a build would run. Read it and agree first ("copydesk trust ${first.item}").`;
  throw new CopydeskError("not-trusted", message, { path: first.item, line });
}

async function changedCode(snapshot: Snapshot, settings: BuildSettings, tree: Oid, item: Item): Promise<DraftCode[]> {
  const destination = item.draft?.moveTo ?? item.path;
  const after = await placementOf(snapshot, tree, destination);
  if (after.offlineState !== undefined) return [];
  const before = item.published ? (await snapshot.placement(snapshot.live, item.path)).files : undefined;
  const found: DraftCode[] = [];
  for (const [key, entry] of after.files) {
    const [oldPath, path, old] = [storedPath(item.path, key), storedPath(destination, key), before?.get(key)];
    if (old?.oid === entry.oid && oldPath === path) continue;
    const pieces = await codeIn(snapshot, settings, path, entry);
    const texts = pieces.map(({ text }) => text);
    const known =
      old && texts.length > 0 ? (await codeIn(snapshot, settings, oldPath, old)).map(({ text }) => text) : [];
    if (JSON.stringify(texts) === JSON.stringify(known)) continue;
    const added = pieces.filter(({ text }) => !known.includes(text));
    const id = createHash("sha256")
      .update(JSON.stringify([path, texts]))
      .digest("hex");
    found.push({ id, item: item.path, path, pieces: added.length > 0 ? added : pieces });
  }
  return found;
}

async function codeIn(
  { repository, summaries, live }: Snapshot,
  { generator, root }: BuildSettings,
  path: string,
  { oid }: Entry,
): Promise<DraftCode["pieces"]> {
  const whole = PROGRAM.test(path) || GENERATORS[generator].marker?.test(path.slice(root ? root.length + 1 : 0));
  const rules = await GENERATORS[generator].build();
  if (!whole && !(rules.codeIn && (isContentFile(path) || TEMPLATE.test(path)))) return [];
  const { text } = decodeText(await repository.readBlob(oid));
  if (whole) return [{ line: 1, text }];
  const spans = (await rules.codeIn?.(path, text, { tree: siteTreeOf(repository, summaries, live.tree), root })) ?? [];
  const united: { start: number; end: number }[] = [];
  for (const { start, end } of spans.toSorted((one, other) => one.start - other.start)) {
    const last = united.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else united.push({ start, end });
  }
  return united.map(({ start, end }) => ({ line: lineAt(text, start), text: text.slice(start, end) }));
}

/** Anyone can put this person's address in a commit, so where there is a server the reflog has to say that it was made here. */
async function isOwn({ repository, liveRef }: Snapshot, draft: Draft): Promise<boolean> {
  const email = (await repository.identity())?.email.toLowerCase();
  const edits = draft.line.filter(({ tree }, index) => tree !== (draft.line[index + 1] ?? draft.base).tree);
  if (edits.length === 0 || edits.some(({ author }) => author.email.toLowerCase() !== email)) return false;
  if (!(await repository.remoteFor(liveRef))) return true;
  const reflog = readText(join(repository.commonDir, "logs", draft.ref)) ?? "";
  const madeHere = [...reflog.matchAll(/^\w+ (\w+) .*\t(?:commit\b|copydesk: (?!sync))/gm)].map(([, oid]) => oid);
  return edits.every(({ oid }) => madeHere.includes(oid));
}

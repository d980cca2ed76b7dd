import assert from "node:assert/strict";
import * as copydesk from "../../src/index";
import type { Site } from "./model/site";
import { expectedOf, fileOf, marksIn, observedIn } from "./model/text";

type Git = (...args: string[]) => string;

export interface Approval {
  readonly by: string;
  readonly marks: readonly string[];
}

export interface Discard {
  readonly desk: copydesk.Desk;
  readonly path: string;
  readonly revision: string;
  /** What the person saw in the draft. */
  readonly marks: readonly string[];
}

/** The state and text of each page that a clone has, at its latest revision and on the live branch. */
export async function readPages(desk: copydesk.Desk, paths: readonly string[]) {
  const snapshot = await desk.catalog.snapshot();
  const read = async (version: copydesk.Item["live"]) =>
    version && [version.state.id, observedIn(Buffer.from(await desk.repository.readBlob(version.blob)).toString())];
  const pages: Record<string, { latest?: string[]; live?: string[] }> = {};
  for (const path of paths) {
    const item = await snapshot.find(path);
    if (item) pages[path] = { latest: await read(item.latest), live: await read(item.live) };
  }
  return pages;
}

export type Pages = Awaited<ReturnType<typeof readPages>>;

export const marksOn = (pages: Pages) => marksIn(JSON.stringify(pages));

export function checkPages(pages: Pages, site: Site, paths: readonly string[]): void {
  const expected = (version) => version && [version.state, expectedOf(version.text)];
  const pageAt = (path) => [path, { latest: expected(site.latest(path)), live: expected(site.live(path)) }];
  assert.deepEqual(pages, Object.fromEntries(paths.filter((path) => site.latest(path)).map(pageAt)));
}

export async function checkNotes(desk: copydesk.Desk, site: Site, paths: readonly string[]): Promise<void> {
  for (const path of paths.filter((each) => site.latest(each))) {
    const notes = (await copydesk.listNotes(desk, path)).map(({ entries }) => entries[0].text);
    assert.deepEqual({ path, notes: notes.sort() }, { path, notes: site.notes(path) });
  }
}

/** What a site generator would find on the server, read with plain git. */
export function checkLiveBranch(git: Git, site: Site, paths: readonly string[]): void {
  const lines = (path) => fileOf(site.live(path).text).trimEnd().replace(/^/gm, `main:${path}:`);
  const published = paths.filter((path) => site.live(path)?.state === "published");
  const found = git("grep", "-e", "", "main", "--", "content").split("\n");
  const news = found.filter((line) => paths.includes(line.split(":")[1]));
  assert.equal(news.join("\n"), published.sort().map(lines).join("\n"));
}

/** What each commit on the server's live branch adds to the site, its author saw in one publish or hot-fix. */
export function checkApproved(git: Git, approvals: readonly Approval[]): number {
  const log = git("log", "--first-parent", "--reverse", "-p", "--format=%x00%ae %s", "main", "--", "content");
  const live = new Set<string>();
  for (const commit of log.split("\0").slice(1)) {
    const [heading] = commit.split("\n");
    const added = marksIn(commit.match(/^\+.*/gm) ?? []).filter((mark) => !live.has(mark));
    const covers = ({ by, marks }: Approval) =>
      heading.startsWith(`${by}@`) && added.every((mark) => marks.includes(mark));
    assert.ok(added.length === 0 || approvals.some(covers), `Nobody approved ${added}, put live by ${heading}`);
    for (const mark of added) live.add(mark);
  }
  return live.size;
}

/** Gives the marks that are gone. Each must have been seen by someone who then discarded it. */
export function checkNothingLost(marks: readonly string[], pages: Pages, discards: readonly Discard[]): string[] {
  const kept = marksOn(pages);
  const gone = marks.filter((mark) => !kept.includes(mark));
  const lost = gone.filter((mark) => !discards.some((discard) => discard.marks.includes(mark)));
  assert.ok(lost.length === 0, `Lost, though nobody discarded them: ${lost}`);
  return gone;
}

/** Really recovers the drafts, so it comes last. */
export async function checkRecoverable(gone: readonly string[], discards: readonly Discard[]): Promise<void> {
  const recovered: string[] = [];
  for (const { desk, path, revision } of discards.filter(({ marks }) => marks.some((mark) => gone.includes(mark)))) {
    const admin = desk.as({ identity: { name: "Admin", email: "admin@example.org" } });
    if ((await desk.catalog.snapshot()).drafts.byPath.has(path)) await copydesk.discard(admin, { path });
    await copydesk.recover(admin, { path, revision });
    recovered.push(...marksOn(await readPages(desk, [path])));
  }
  const lost = gone.filter((mark) => !recovered.includes(mark));
  assert.ok(lost.length === 0, `Discarded, and not recoverable: ${lost}`);
}

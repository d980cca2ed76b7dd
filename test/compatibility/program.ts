// A program for the library as it was at 7e35247. It must keep its old names: mend the library, never this file.
import assert from "node:assert/strict";
import * as copydesk from "copydesk";
import { CopydeskError, Desk, type ErrorCode, type Item, type Outcome, type Status, type Synced } from "copydesk";

const BUDGET = "content/news/budget.md";
const FERRY = "content/news/ferry.md";
const ABOUT = "content/pages/about.md";
const text = (bytes: Uint8Array): string => Buffer.from(bytes).toString();
const paths = (items: readonly { path: string }[]): string[] => items.map(({ path }) => path);
const as = (desk: Desk, role: string): Desk => desk.as({ identity: { name: role, email: `${role}@example.org` } });
const refused = (code: ErrorCode) => (error: unknown) =>
  error instanceof CopydeskError && error.code === code && error.exitStatus === 1 && error.details !== undefined;

function itemOf([outcome]: Outcome[]): Item {
  assert.ok(outcome && !("gone" in outcome));
  return outcome;
}

async function lifeCycle(desk: Desk): Promise<void> {
  const [reporter, editor] = [as(desk, "reporter"), as(desk, "editor")];
  const { path, seen, draft } = await copydesk.create(reporter, { type: "article", title: "Harbour", body: "One.\n" });
  assert.deepEqual([path, draft?.tip.oid, draft?.revisions.length], ["content/news/harbour.md", seen, 1]);
  const saved = await copydesk.setFields(reporter, { path, expect: seen, edits: [{ path: ["lead"], value: "Boats" }] });
  assert.deepEqual([saved.latest?.fields.lead, saved.latest?.summary.title], ["Boats", "Harbour"]);
  await assert.rejects(copydesk.save(reporter, { path, expect: seen, content: "Late" }), refused("stale"));
  await copydesk.transition(reporter, { items: [{ path }], to: "needs_review" });
  await assert.rejects(copydesk.transition(reporter, { items: [{ path }], to: "published" }), refused("not-permitted"));
  assert.equal((await copydesk.can(desk, { as: "editor@example.org", action: "publish", path })).allowed, true);
  assert.equal((await copydesk.waitingFor(await editor.begin())).review[0]?.item.path, path);
  assert.equal((await copydesk.workbench(editor)).shelves.review.total, 1);
  const note = await copydesk.addNote(editor, { path, text: "Which boats?" });
  await copydesk.answerNote(editor, { path, id: note.id, action: "resolve" });
  assert.equal((await copydesk.listNotes(desk, path))[0]?.resolved, true);
  const status: Status = await copydesk.status(editor, path);
  assert.ok(status.steps.some((step) => step.transition === "publish" && step.to.published) && !status.inConflict);
  const live = itemOf(await copydesk.transition(editor, { items: [{ path }], to: "published", message: "Ready" }));
  assert.deepEqual([live.published, live.pending, live.unsent, live.live?.state.id], [true, false, true, "published"]);
  assert.ok((await copydesk.history(desk, path)).some(({ onLive, record }) => onLive && record?.item === path));
  assert.ok((await copydesk.moderationHistory(desk, path)).changes.some(({ to }) => to.id === "needs_review"));

  await copydesk.save(editor, { path: BUDGET, content: "---\ntitle: Budget\n---\nSee [the ferry](ferry.md).\n" });
  assert.match((await copydesk.compare(desk, BUDGET)).patch, /\+See/);
  assert.match(text(await copydesk.show(desk, BUDGET, "live")), /First/);
  await copydesk.discard(editor, { path: BUDGET });
  assert.equal((await copydesk.recover(editor, { path: BUDGET })).pending, true);
  assert.equal((await copydesk.usage(desk, FERRY))[0]?.item.path, BUDGET);
}

async function whatADeskReaches(desk: Desk): Promise<void> {
  const { repository, catalog } = desk;
  const turn = await desk.begin();
  const { snapshot, rules, person } = turn;
  assert.deepEqual([turn.identity?.email, person.roles[0]?.id, desk.acting], ["admin@example.org", "admin", {}]);
  assert.deepEqual([rules.liveBranch, rules.publishing, rules.people.restricted], ["main", "push", true]);
  assert.ok(rules.types.get("article")?.matches(BUDGET));
  assert.equal(rules.workflows.get("editorial")?.firstPublished.id, "published");

  const item = await turn.load({ path: BUDGET });
  const subject = await turn.subject(item);
  assert.deepEqual(paths(await turn.loadAll([{ path: FERRY }])), [FERRY]);
  assert.equal((await turn.permit(item, { kind: "save" })).transition, "save_draft");
  assert.equal(turn.permitOn(subject, { kind: "save" }).to.id, "draft");
  assert.equal(await turn.isLiveRevision(item, await turn.revision("main")), true);
  const { tree, oid } = snapshot.live;
  const commit = await turn.commit({ tree, parents: [oid], message: undefined, fallback: "Nothing", records: [] });
  assert.match((await turn.repository.readCommit(commit)).message, /^Nothing/);

  const located = await snapshot.locate(FERRY);
  assert.ok(located?.stored);
  const blob = located.stored.entry.oid;
  snapshot.refuseDamaged(FERRY);
  await snapshot.refuseLinks(FERRY);
  assert.deepEqual([snapshot.liveRef, [...snapshot.drafts.byPath.keys()]], ["refs/heads/main", [BUDGET]]);
  assert.deepEqual([snapshot.unsent.size, snapshot.proposed.size, snapshot.drafts.strays], [1, 0, []]);
  assert.deepEqual(
    [await snapshot.find("content/news/none.md"), await snapshot.movingTo(FERRY)],
    [undefined, undefined],
  );
  assert.equal((await snapshot.assemble([located]))[0]?.title, "Ferry");
  assert.equal((await snapshot.summaryOf(FERRY, blob)).title, "Ferry");
  assert.equal((await snapshot.partAt(FERRY, located.type, blob)).summary.title, "Ferry");
  assert.deepEqual(await snapshot.problemsOf(await snapshot.item(FERRY)), []);
  assert.equal((await snapshot.ledger()).get(FERRY)?.owner, "admin@example.org");
  assert.equal(await snapshot.ownerOf(item), "admin@example.org");
  assert.equal((await snapshot.commitsOf(FERRY)).length, 1);
  assert.deepEqual((await snapshot.placement(snapshot.live, FERRY)).paths, [FERRY]);
  assert.deepEqual((await snapshot.latestPlacement(item)).paths, [BUDGET]);
  assert.equal((await (await snapshot.usage()).catchUp()).usesOf(FERRY)[0]?.item.path, BUDGET);

  const index = await snapshot.index();
  const followed: (string | undefined)[] = [];
  await catalog.refresh();
  const stop = catalog.index.follow((_, after) => followed.push(after?.path));
  followed.length = 0;
  await copydesk.setFields(desk, { path: ABOUT, edits: () => [{ path: ["title"], value: "About us" }] });
  await catalog.refresh();
  await index.followers.caughtUp();
  stop();
  index.followGradually(() => undefined)();
  assert.ok(followed.includes(ABOUT));
  assert.deepEqual(
    [index.items.get(ABOUT)?.title, index.moment?.live.oid, index.hostsOf(ABOUT)],
    ["About us", oid, []],
  );
  assert.equal((await catalog.summaries.of({ path: FERRY, oid: blob })).title, "Ferry");
  assert.equal((await catalog.rules.at(tree)).draftPrefix, rules.draftPrefix);
  assert.equal((await new Desk(repository, catalog).catalog.snapshot()).live.oid, oid);

  assert.deepEqual([repository.engine, await repository.currentBranch()], ["system", "refs/heads/main"]);
  assert.deepEqual([await repository.readRef(snapshot.liveRef), await repository.resolveCommit("main")], [oid, oid]);
  assert.match(text(await repository.readBlob(blob)), /Ferry/);
  const entry = { mode: "100644", oid: await repository.writeBlob(Buffer.from("x")) } as const;
  const edited = await repository.editTree(tree, new Map([["x.txt", entry]]));
  assert.deepEqual(await repository.entryAt(edited, "x.txt"), entry);
  assert.deepEqual(paths(await repository.diffTrees(tree, edited)), ["x.txt"]);
  assert.ok(
    (await repository.listFiles(tree)).has(FERRY) && (await repository.listFolder(tree, "content")).has("news"),
  );
  await repository.moveRefs([{ ref: "refs/tags/mark", from: undefined, to: commit }], "Mark");
  assert.deepEqual([...(await repository.listRefs("refs/tags/")).values()], [commit]);
  assert.equal((await repository.commitsBetween([commit], [oid])).length, 1);
  assert.equal(await repository.isModified(FERRY), false);
  assert.equal(
    (await repository.remoteFor(snapshot.liveRef))?.trackingRef(snapshot.liveRef),
    "refs/remotes/origin/main",
  );
}

async function theWholeSite(desk: Desk): Promise<void> {
  const snapshot = () => desk.catalog.snapshot();
  assert.deepEqual(paths(await copydesk.list(desk, { type: "page" })), [ABOUT]);
  assert.equal((await copydesk.query(desk, { state: "draft" }, { offset: 0, count: 1 })).total, 2);
  const about = { path: ABOUT, expect: (await copydesk.status(desk, ABOUT)).item.seen };
  const plan = await copydesk.previewBulk(desk, { kind: "transition", to: "published" }, [about]);
  assert.deepEqual(paths((await copydesk.carryOutBulk(desk, plan!)).done), [ABOUT]);
  await copydesk.addToRelease(desk, { name: "spring", items: [{ path: BUDGET }] });
  assert.deepEqual((await copydesk.listReleases(await snapshot()))[0]?.paths, [BUDGET]);
  assert.equal(itemOf(await copydesk.publishRelease(desk, { name: "spring" })).pending, false);
  await copydesk.schedule(desk, { path: ABOUT, action: "take-down", at: copydesk.parseMoment("2099-01-01T09:00Z") });
  assert.equal((await copydesk.openSchedules(await snapshot()))[0]?.item.path, ABOUT);
  await copydesk.cancelSchedule(desk, { path: ABOUT });
  assert.ok((await copydesk.administer(desk, copydesk.addRole("reader", { can: ["note"] }))).revision);
  const renamed: copydesk.Change = ({ files, rules }) => {
    files["people.yml"].set(["roles", "reader", "label"], "Proofreader");
    return `Rename ${rules.people.roles.get("reader")?.id}`;
  };
  assert.equal((await copydesk.administer(desk, renamed)).summary, "Rename reader");
  assert.deepEqual(await copydesk.listAssets(await snapshot()), []);
  assert.ok((await copydesk.check(desk)).every(({ severity }) => severity !== "error"));

  const synced: Synced = await copydesk.sync(desk);
  assert.deepEqual([synced.remote, synced.sent.includes("refs/heads/main"), synced.notices], ["origin", true, []]);
  const { liveRef: ref, live } = await snapshot();
  const from = (await (await snapshot()).commitsOf(FERRY))[0]?.oid;
  const verdict: copydesk.Verdict = await copydesk.verify(desk, { moves: [{ ref, from, to: live.oid }] });
  assert.deepEqual([verdict.refusals, verdict.judged > 0], [[], true]);
}

async function main(folder: string): Promise<void> {
  const desk = await Desk.open(folder);
  try {
    for (const part of [lifeCycle, whatADeskReaches, theWholeSite]) await part(desk);
  } finally {
    desk.close();
  }
  console.log("Done.");
}

void main(process.argv[2]!);

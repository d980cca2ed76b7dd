import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { aliasStatus } from "../../src/desk/aliases/change-alias";
import { check } from "../../src/desk/check/check";
import { listDiscarded } from "../../src/desk/items/discard";
import { history } from "../../src/desk/items/revisions";
import { show } from "../../src/desk/items/show";
import { list } from "../../src/desk/lists/list";
import { listNotes } from "../../src/desk/notes/read-notes";
import { readQueue } from "../../src/desk/queues/read-queue";
import { listReleases } from "../../src/desk/releases/read-releases";
import { openSchedules } from "../../src/desk/schedules/read-schedules";
import { commitFiles, git, makeRepository } from "../support/git";
import { cli, moveTo, openDesk } from "../support/site";

const news = (name) => `content/news/${name}.md`;
const place = (name) => `content/places/${name}.md`;

describe("a repository that version 0.1.0 wrote", () => {
  let folder, desk, snapshot;
  const text = async (path, revision) => Buffer.from(await show(desk, path, revision)).toString();

  before(async () => {
    folder = makeRepository();
    const input = readFileSync(join(__dirname, "../fixtures/format-1.fast-import"));
    execFileSync("git", ["fast-import", "--quiet"], { cwd: folder, input });
    git(folder, "reset", "-q", "--hard");
    desk = await openDesk(folder);
    snapshot = await desk.catalog.snapshot();
  });

  it("lists every item with its state, its title and the title that the site shows", async () => {
    const rows = (await list(desk)).map((item) => [
      item.path,
      item.state.id,
      item.title,
      item.published && item.live.fields.title,
    ]);
    assert.deepEqual(rows, [
      [news("archived"), "archived", "archived", false],
      [news("budget"), "published", "Budget", "Budget"],
      [news("bundled"), "draft", "Bundled", "bundled"],
      [news("cancelled"), "published", "cancelled", "cancelled"],
      [news("deleting"), "draft", "deleting", "deleting"],
      [news("discarded"), "published", "discarded", "discarded"],
      [news("embargoed"), "draft", "Embargoed", "embargoed"],
      [news("expiring"), "published", "expiring", "expiring"],
      [news("ferry"), "needs_review", "Ferry", false],
      [news("fixed"), "draft", "Rewritten", "fixed"],
      [news("host"), "draft", "host", "host"],
      [news("launched"), "published", "Launched", "Launched"],
      [news("merged"), "draft", "Merged", "merged"],
      [news("moving"), "draft", "moving", "moving"],
      [news("new-name"), "published", "old-name", "old-name"],
      [news("ran"), "published", "ran", "ran"],
      [news("reverted"), "draft", "reverted", "Mistake"],
      [news("rolled-back"), "published", "rolled-back", "rolled-back"],
      [place("hall"), "draft", "Town hall", "hall"],
      [place("park"), "draft", "park", "park"],
      [place("pier"), "published", "pier", "pier"],
    ]);
    assert.deepEqual(
      (await check(desk)).filter(({ severity }) => severity === "error"),
      [],
    );
  });

  it("tells who wrote, submitted and published an article, and who owns it", async () => {
    const steps = (await history(desk, news("budget"))).map(({ commit, record }) => [
      commit.author.name,
      record.transition,
    ]);
    assert.deepEqual(steps, [
      ["Editor", "publish"],
      ["Reporter", "submit"],
      ["Reporter", "save_draft"],
    ]);
    assert.equal(await snapshot.ownerOf(await snapshot.item(news("budget"))), "reporter@example.org");
  });

  it("knows a hot-fix, a revert, a merge and a published move from an edit", async () => {
    const records = async (name) => (await history(desk, news(name))).map(({ record }) => record);
    assert.ok((await records("fixed")).some((record) => record?.change === "hot-fix"));
    assert.match(await text(news("fixed"), "live"), /lead: Corrected/);
    const [revert] = await records("reverted");
    assert.deepEqual([revert.change, revert.revertTo], ["revert", git(folder, "rev-list", "--max-parents=0", "main")]);
    assert.equal((await records("merged"))[0].change, "merge");
    assert.equal((await history(desk, news("new-name"))).at(-1).path, news("old-name"));
  });

  it("has drafts that move, delete and change an address", async () => {
    assert.equal((await snapshot.item(news("moving"))).draft.moveTo, news("moved"));
    assert.equal((await snapshot.item(news("deleting"))).latest, undefined);
    const { next, redirect } = await aliasStatus(desk, place("park"));
    assert.deepEqual([next, redirect], ["/green", false]);
    assert.equal((await aliasStatus(desk, place("pier"))).live, "/harbour");
  });

  it("has notes with their lines, replies and resolutions", async () => {
    const notes = (await listNotes(desk, news("ferry"))).map(({ quote, resolved, entries }) => [
      quote,
      resolved,
      entries.map((entry) => entry.text).filter(Boolean),
    ]);
    assert.deepEqual(notes, [
      ["title: Ferry", true, ["Which ferry?", "The night ferry."]],
      [undefined, false, ["Needs a picture."]],
    ]);
  });

  it("has a queue in its order, and a discarded draft", async () => {
    assert.deepEqual(
      (await readQueue(snapshot, "picks")).items.map(({ path }) => path),
      [news("new-name"), news("budget")],
    );
    assert.deepEqual(
      (await listDiscarded(snapshot)).map(({ draft }) => draft.path),
      [news("discarded")],
    );
  });

  it("has open, rolled-back and published releases", async () => {
    assert.deepEqual(
      (await listReleases(snapshot)).map(({ name, state, paths }) => [name, state, paths]),
      [
        ["Spring", "open", [news("bundled")]],
        ["Autumn", "rolled-back", [news("rolled-back")]],
        ["Winter", "published", [news("launched")]],
      ],
    );
  });

  it("has the schedules that were neither run nor cancelled, and they still hold", async () => {
    const schedules = (await openSchedules(snapshot)).map(({ path, action, at, suspended }) => [
      path,
      action,
      new Date(at.time * 1000).toISOString(),
      suspended,
    ]);
    assert.deepEqual(schedules, [
      [news("embargoed"), "publish", "2099-03-01T08:00:00.000Z", undefined],
      [news("expiring"), "take-down", "2099-04-01T00:00:00.000Z", undefined],
    ]);
  });

  it("passes verify, with the move that it holds", async () => {
    assert.match(git(folder, "log", "--first-parent", "main"), /Moved-From: /);
    const { json } = await cli(folder, ["verify", "--json"]);
    assert.deepEqual(json.refusals, []);
    assert.ok(json.judged > 10);
  });

  it("publishes a draft with its component, its picture and the draft bound to it", async () => {
    await moveTo(desk.as({ identity: { name: "Editor", email: "editor@example.org" } }), news("host"), "published");
    const changed = git(folder, "diff", "--name-only", "main^", "main").split("\n");
    assert.deepEqual(changed, [
      "content/blocks/host-1.md",
      news("host"),
      place("hall"),
      "static/media/map-fb91f9a03c.svg",
    ]);
  });

  it("is refused with advice to upgrade once it says that its format is newer", async () => {
    const path = ".copydesk/config.yml";
    const config = readFileSync(join(folder, path), "utf8").replace("format: 1", "format: 3\nunheardOf: true");
    commitFiles(folder, { [path]: config });
    const { status, stderr } = await cli(folder, ["list"]);
    assert.equal(status, 2);
    assert.match(stderr, /uses format 3.*Upgrade/);
  });
});

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describeMoment, isoTime, parseMoment } from "../../../src/base/time";
import { create } from "../../../src/desk/items/create";
import { discard } from "../../../src/desk/items/discard";
import { save } from "../../../src/desk/items/save";
import { addToRelease } from "../../../src/desk/releases/change-release";
import { openSchedules } from "../../../src/desk/schedules/read-schedules";
import { cancelSchedule, schedule } from "../../../src/desk/schedules/write-schedules";
import { runDue } from "../../../src/desk/sync/run-due";
import { ABOUT, assertRefused, BUDGET, cli, CONFIG, FERRY, makeSite, moveTo, page } from "../../support/site";
import { makeServer } from "../../support/team";

const PAST = parseMoment("2020-01-02T09:00Z");
const FUTURE = parseMoment("2999-01-02T09:00Z");
const write = (desk, path, title, more = {}) => save(desk, { path, content: page(title), ...more });
const plan = (desk, target, action, at = PAST) =>
  schedule(desk.as({ ...desk.acting, time: PAST.time - 60 }), {
    ...(target.release ? target : { path: target }),
    action,
    at,
  });
const outcomes = async (desk) => (await runDue(desk)).map(({ outcome }) => outcome);
const open = async (desk) => openSchedules(await desk.catalog.snapshot());

describe("times", () => {
  it("reads offsets and zones, and shows them as they were given", () => {
    for (const [text, zone, utc, shown] of [
      ["2031-07-01 9:00", "Europe/Paris", "2031-07-01T07:00:00Z", "2031-07-01 09:00 Europe/Paris"],
      ["2031-07-01T09:00+0545", undefined, "2031-07-01T03:15:00Z", "2031-07-01 09:00 +05:45"],
      ["2031-10-26 02:30+01:00", "Europe/Paris", "2031-10-26T01:30:00Z", "2031-10-26 02:30 Europe/Paris"],
      ["2031-01-01 00:00 UTC", undefined, "2031-01-01T00:00:00Z", "2031-01-01 00:00 UTC"],
    ]) {
      const moment = parseMoment(text, zone);
      assert.deepEqual([isoTime(moment), describeMoment(moment)], [utc, shown]);
    }
  });

  it("refuses a time that means no moment, or two", () => {
    for (const [text, message] of [
      ["2031-07-01 09:00", /no time zone/],
      ["2031-02-30 09:00Z", /not a date/],
      ["2031-03-30 02:30 Europe/Paris", /skip/],
      ["2031-10-26 02:30 Europe/Paris", /twice.*\+02:00.*\+01:00/],
      ["2031-07-01 09:00 BST", /not a time zone/],
    ] as const)
      assert.throws(() => parseMoment(text), { code: "usage", message });
  });
});

describe("schedules", () => {
  it("publishes what is due as its scheduler, once, though two runs start together", async () => {
    const site = await makeSite({ people: true });
    for (const path of [BUDGET, FERRY]) await write(site.editor, path, "Timed");
    await assertRefused(site, plan(site.reporter, BUDGET, "publish"), "not-permitted");
    await assertRefused(site, schedule(site.editor, { path: BUDGET, action: "publish", at: PAST }), "usage");
    await plan(site.editor, BUDGET, "publish");
    await plan(site.editor, FERRY, "publish", FUTURE);
    const both = await Promise.all([outcomes(site.reporter), outcomes(site.reporter)]);
    assert.deepEqual(both.flat().sort(), ["done", "skipped"]);
    assert.equal(site.git("log", "--first-parent", "--format=%ae"), "editor@example.org\nadmin@example.org");
    assert.deepEqual([(await site.item(BUDGET)).pending, (await site.item(FERRY)).pending], [false, true]);
  });

  it("is suspended by an edit, and by a change of state even if that is undone", async () => {
    const site = await makeSite();
    for (const path of [BUDGET, FERRY]) {
      await write(site.editor, path, "Timed");
      await moveTo(site.editor, path, "needs_review");
      await plan(site.editor, path, "publish");
    }
    await plan(site.editor, ABOUT, "take-down");
    await write(site.editor, BUDGET, "Edited");
    for (const to of ["draft", "needs_review"]) await moveTo(site.editor, FERRY, to);
    await write(site.editor, ABOUT, "Edited", { live: true });
    assert.deepEqual(await outcomes(site.desk), ["suspended", "suspended", "suspended"]);
    assert.match((await cli(site.folder, ["status", BUDGET, "--json"])).json.schedules[0].suspended, /edited/);
    await plan(site.editor, BUDGET, "publish");
    assert.deepEqual(await outcomes(site.desk), ["done", "suspended", "suspended"]);
  });

  it("keeps a draft's take-down through its publishing, and never fires it after a restore", async () => {
    const site = await makeSite();
    const { path } = await create(site.editor, { type: "article", title: "Offer" });
    await write(site.editor, BUDGET, "Offer");
    for (const each of [path, BUDGET]) {
      await plan(site.editor, each, "take-down");
      for (const to of ["needs_review", "published"]) await moveTo(site.editor, each, to);
    }
    assert.deepEqual(await outcomes(site.desk), ["done", "done"]);
    for (const each of [path, BUDGET]) await moveTo(site.editor, each, "published");
    assert.deepEqual(await open(site.desk), []);
  });

  it("stays cancelled when a draft is discarded", async () => {
    const site = await makeSite();
    await plan(site.editor, ABOUT, "take-down");
    await write(site.editor, ABOUT, "Draft");
    await cancelSchedule(site.editor, { path: ABOUT });
    await discard(site.editor, { path: ABOUT });
    assert.deepEqual(await open(site.desk), []);
  });

  it("checks the scheduler's permission again", async () => {
    const site = await makeSite({ people: true });
    await plan(site.editor, ABOUT, "take-down");
    const file = join(site.folder, ".copydesk/people.yml");
    writeFileSync(file, readFileSync(file, "utf8").replace("[editor]", "[reporter]"));
    site.git("commit", "-qam", "Change a role");
    const { status, json } = await cli(site.folder, ["run-due", "--json"]);
    assert.deepEqual([status, json[0].outcome, json[0].code], [1, "failed", "not-permitted"]);
  });

  it("runs a release whole or not at all", async () => {
    const site = await makeSite();
    const join = (path) => addToRelease(site.editor, { name: "Spring", items: [{ path }] });
    for (const path of [BUDGET, FERRY]) await write(site.editor, path, "Timed");
    await join(BUDGET);
    await plan(site.editor, { release: "Spring" }, "publish");
    await join(FERRY);
    assert.deepEqual(await outcomes(site.desk), ["suspended"]);
    await plan(site.editor, { release: "Spring" }, "publish");
    assert.deepEqual(await outcomes(site.desk), ["done", "done"]);
    assert.match(site.git("log", "-1", "--format=%(trailers)"), /Release: Spring/);
  });
});

describe("schedules and the hook", () => {
  it("accepts two CI clones without an identity at once, and does each thing once", async () => {
    const server = await makeServer({ hook: true });
    const editor = await server.clone("editor");
    await write(editor.desk, BUDGET, "Timed");
    await plan(editor.desk, BUDGET, "publish");
    await plan(editor.desk, ABOUT, "take-down");
    assert.deepEqual((await editor.sync()).notices, []);
    const jobs = [await server.clone("ci"), await server.clone("ci")];
    for (const job of jobs) job.git("config", "--remove-section", "user");
    const runs = (await Promise.all(jobs.map(({ desk }) => runDue(desk)))).flat();
    assert.deepEqual(
      runs.filter(({ outcome }) => outcome !== "done" && outcome !== "skipped"),
      [],
    );
    assert.match(server.git("show", `main:${BUDGET}`), /Timed/);
    assert.equal(server.git("ls-tree", "main", ABOUT), "");
    assert.equal(server.git("rev-list", "--count", "--grep=^Ran-Schedule", "main"), "2");
  });

  it("is safe from two processes in one clone", async () => {
    const server = await makeServer({ hook: true });
    const editor = await server.clone("editor");
    await plan(editor.desk, ABOUT, "take-down");
    await editor.sync();
    const { folder } = await server.clone("ci");
    for (const { status, stdout, stderr } of await Promise.all([cli(folder, ["run-due"]), cli(folder, ["run-due"])]))
      assert.equal(status, 0, stdout + stderr);
    assert.equal(server.git("rev-list", "--count", "--grep=^Ran-Schedule", "main"), "1");
  });

  it("proposes once where the live branch takes pull requests", async () => {
    const server = await makeServer({ config: `${CONFIG}publishing: pull-request\n` });
    const editor = await server.clone("editor");
    await write(editor.desk, BUDGET, "Timed");
    await plan(editor.desk, BUDGET, "publish");
    await editor.sync();
    assert.deepEqual(await outcomes((await server.clone("ci")).desk), ["proposed"]);
    const refs = server.git("for-each-ref");
    assert.deepEqual(await outcomes((await server.clone("ci")).desk), ["proposed"]);
    assert.equal(server.git("for-each-ref"), refs);
  });

  it("lets a schedule speak for its author only when it is due, and only for what it covers", async () => {
    const server = await makeServer({ hook: true });
    const editor = await server.clone("editor");
    const [due] = await plan(editor.desk, ABOUT, "take-down");
    const [early] = await plan(editor.desk, FERRY, "take-down", FUTURE);
    await editor.sync();
    const reporter = await server.clone("reporter");
    const asEditor = reporter.desk.as({ identity: { name: "Editor", email: "editor@example.org" } });
    const refused = (message) => {
      assert.throws(() => reporter.git("push", "origin", "main"), message);
      reporter.git("reset", "-q", "--hard", "origin/main");
    };
    for (const [id, message] of [
      [due.id, /something else/],
      [early.id, /not due/],
    ]) {
      await moveTo(asEditor, FERRY, "archived");
      reporter.git("commit", "-q", "--amend", "--no-edit", "--trailer", `Ran-Schedule: ${id}`);
      refused(message);
    }
    await plan(asEditor, BUDGET, "take-down");
    refused(/names editor@example.org/);
    await plan(asEditor, BUDGET, "take-down");
    reporter.git("commit", "-q", "--amend", "--allow-empty", "--no-edit", "--reset-author");
    refused(/can't unpublish/);

    // After a plain pull, the server's tip is a second parent and the commits before the merge are not judged singly.
    await plan(asEditor, BUDGET, "take-down");
    await cancelSchedule(editor.desk, { path: FERRY });
    await editor.sync();
    reporter.git("pull", "-q", "--no-rebase", "--no-edit");
    refused(/names editor@example.org/);
  });
});

import assert from "node:assert/strict";
import { parseMoment } from "../../../src/base/time";
import { addToRelease } from "../../../src/desk/releases/change-release";
import { runOne } from "../../../src/desk/schedules/run-due";
import { schedule } from "../../../src/desk/schedules/write-schedules";
import { claiming, draftOf, guarded } from "../../support/pushes";
import { BUDGET, FERRY, makeSite, page, PEOPLE } from "../../support/site";

const [PAST, FUTURE] = ["2020-01-02T09:00Z", "2999-01-02T09:00Z"];
const TIMED = { [BUDGET]: page("Timed") };

async function plan(desk, target, action, at = PAST) {
  const earlier = desk.as({ ...desk.acting, time: parseMoment(PAST).time - 60 });
  return (await schedule(earlier, { ...(target.release ? target : { path: target }), action, at: parseMoment(at) }))[0]
    .id;
}

const archiving = (path, id, ...more) => claiming(path, "published", "archived", `Ran-Schedule: ${id}`, ...more);
const archived = (path, text) => ({ [path]: null, [`.copydesk/offline/${path}.archived`]: text });
const runDone = async (site, id) => assert.deepEqual(await runOne(site.desk, id), { outcome: "done" });
const byJob = (site, author, files, options) => site.push("ci", () => site.commit(author, "main", files, options));

describe("verify, of a schedule,", () => {
  it("accepts from a job without a role exactly its author's own take-down, once it is due", async () => {
    const site = await guarded();
    const [due, early] = [
      await plan(site.editor, BUDGET, "take-down"),
      await plan(site.editor, FERRY, "take-down", FUTURE),
    ];
    const [budget, ferry] = [archived(BUDGET, page("Budget")), archived(FERRY, page("Ferry"))];
    const run = (files, message, author = "editor") => byJob(site, author, files, { message });
    assert.equal(await run(budget, archiving(BUDGET, due)), "accepted");
    const FORGERIES = {
      "another person": [budget, archiving(BUDGET, due), "admin"],
      "no schedule": [budget, archiving(BUDGET, "0")],
      "too early": [ferry, archiving(FERRY, early)],
      "another item": [ferry, archiving(FERRY, due)],
      "one item more": [{ ...budget, ...ferry }, archiving(BUDGET, due) + archiving(FERRY, due).slice(8)],
      "another state": [{}, claiming(BUDGET, "published", "published", `Ran-Schedule: ${due}`)],
      "another text": [archived(BUDGET, page("Other")), archiving(BUDGET, due, "Change: hot-fix")],
      "a release": [budget, archiving(BUDGET, due, "Release: Spring")],
      "a rollback": [budget, archiving(BUDGET, due, "Rollback: Spring")],
    };
    for (const [what, [files, message, author]] of Object.entries(FORGERIES))
      assert.equal(await run(files, message, author), "not-permitted", what);
  });

  it("accepts the publishing of the scheduled text, and not of one that was edited since", async () => {
    const site = await guarded();
    site.commit("editor", draftOf(BUDGET), TIMED, { from: "main" });
    const id = await plan(site.editor, BUDGET, "publish");
    assert.equal(await site.push("ci", () => runDone(site, id)), "accepted");
    const edited = { [BUDGET]: page("Edited") };
    site.commit("editor", draftOf(BUDGET), edited);
    const message = claiming(BUDGET, "draft", "published", `Ran-Schedule: ${id}`);
    assert.equal(await byJob(site, "editor", edited, { message, merge: draftOf(BUDGET) }), "not-permitted");
  });

  it("accepts a release that was scheduled as one", async () => {
    const site = await guarded();
    const items = [BUDGET, FERRY].map((path) => ({ path }));
    for (const { path } of items) site.commit("editor", draftOf(path), { [path]: page("Timed") }, { from: "main" });
    await addToRelease(site.editor, { name: "Spring", items });
    const id = await plan(site.editor, { release: "Spring" }, "publish");
    assert.equal(await site.push("ci", () => runDone(site, id)), "accepted");
  });

  it("takes from whoever makes or cancels it the permission that its action takes", async () => {
    const site = await guarded(makeSite({ people: PEOPLE.replace("unpublish, ", "") }));
    const tip = "content/news/tip.md";
    site.commit("reporter", draftOf(tip), { [tip]: page("Tip") }, { from: "main" });
    const copied = (role, branch, message) => site.push(role, () => site.commit(role, branch, {}, { message }));
    for (const [path, action, branch, byEditor] of [
      [tip, "publish", draftOf(tip), "accepted"],
      [BUDGET, "take-down", "main", "not-permitted"],
    ]) {
      let message;
      const honest = async () => {
        await plan(site.desk, path, action);
        message = site.git("log", "-1", "--format=%B", branch);
      };
      assert.equal(await site.push("admin", honest), "accepted");
      assert.equal(await copied("editor", branch, message), byEditor);
      assert.equal(await copied("reporter", branch, message), "not-permitted");
    }
    const cancel = (action) =>
      claiming(tip, "draft", "draft", "Change: schedule", "Cancel-Schedule: 1", `Action: ${action}`);
    assert.equal(await copied("reporter", draftOf(tip), cancel("publish")), "accepted");
    assert.equal(await copied("reporter", draftOf(tip), cancel("take-down")), "not-permitted");
    assert.equal(await copied("freelancer", draftOf(tip), cancel("publish")), "not-permitted");
  });

  it("needs proof of its author also where it comes in behind a plain pull", async () => {
    const site = await guarded();
    site.commit("admin", "main", {});
    const pulled = (message) =>
      site.push("reporter", () => {
        const server = site.git("rev-parse", "main");
        site.commit("editor", "main", {}, { from: "main^", message });
        site.commit("reporter", "main", {}, { merge: server });
      });
    assert.equal(await pulled(claiming(BUDGET, "published", "published", "Change: schedule")), "unproven-author");
    assert.equal(await pulled(archiving(BUDGET, "1")), "unproven-author");
    assert.equal(await pulled(claiming(BUDGET, "published", "published", "Change: note")), "accepted");
  });
});

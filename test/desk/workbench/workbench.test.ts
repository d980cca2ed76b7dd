import fc from "fast-check";
import assert from "node:assert/strict";
import { durationOf, moderationHistory } from "../../../src/desk/history/moderation-history";
import { create } from "../../../src/desk/items/create";
import { save } from "../../../src/desk/items/save";
import { waitingFor } from "../../../src/desk/workbench/waiting";
import { workbench } from "../../../src/desk/workbench/workbench";
import { workflowCharts } from "../../../src/desk/workbench/workflows";
import { demo } from "../../../src/samples/demo/demo";
import { layOut } from "../../../src/webview/diagram/layout";
import { scratchFolder } from "../../support/git";
import { BUDGET, cli, makeSite, moveTo, openDesk, page } from "../../support/site";

const START = 4_000_000_000;
const HOUR = 3600;
const at = (desk, hours) => desk.as({ ...desk.acting, time: START + hours * HOUR });
const titles = (rows) => rows.map(({ item }) => item.title);
const waiting = async (desk) => waitingFor(await desk.begin());

async function submitted(desk, title, hours) {
  const { path } = await create(at(desk, hours), { type: "article", title });
  await moveTo(at(desk, hours + 1), path, "needs_review");
  return path;
}

describe("the workbench", () => {
  it("puts the longest wait first, whatever was edited since, and only before those who can act", async () => {
    const { reporter, editor } = await makeSite({ people: true });
    const zoo = await submitted(reporter, "Zoo", 0);
    await submitted(reporter, "Airport", 2);
    await save(at(editor, 5), { path: zoo, content: page("Zoo") });
    const { review } = await waiting(editor);
    assert.deepEqual(titles(review), ["Zoo", "Airport"]);
    assert.deepEqual([review[0].by, review[0].time, review[0].message], ["Reporter", START + HOUR, undefined]);
    assert.deepEqual(await waiting(reporter), { review: [], sentBack: [] });
  });

  it("shows its writer what was sent back and why, until it is submitted again", async () => {
    const { reporter, editor, as, folder } = await makeSite({ people: true });
    const path = await submitted(reporter, "Zoo", 0);
    await moveTo(editor, path, "draft", { message: "Draft: too long" });
    await save(reporter, { path, content: page("Zoo") });
    const { sentBack, drafts } = (await cli(folder, ["workbench", "--json"], { as: "reporter" })).json;
    assert.deepEqual([sentBack.rows[0].by, sentBack.rows[0].message, drafts.total], ["Editor", "Draft: too long", 0]);
    for (const other of [editor, as("freelancer")]) assert.deepEqual((await waiting(other)).sentBack, []);
    await moveTo(reporter, path, "needs_review");
    assert.deepEqual((await waiting(reporter)).sentBack, []);
  });

  it("keeps each list to the rows asked for, newest first, and counts the rest", async () => {
    const { reporter, editor } = await makeSite({ people: true });
    await submitted(reporter, "Second", 2);
    await submitted(reporter, "Third", 4);
    await moveTo(at(editor, 1), await submitted(reporter, "First", 0), "published");
    const { shelves, creatable, me } = await workbench(reporter, 2);
    assert.deepEqual([shelves.drafts.total, shelves.edits.total, shelves.recent.total], [2, 3, 6]);
    assert.deepEqual(titles(shelves.recent.rows), ["Third", "Second"]);
    assert.deepEqual([me.roles, creatable.map(({ id }) => id)], [["Reporter"], ["article"]]);
    assert.equal((await workbench(editor)).shelves.edits.total, 0);
  });

  it("gives a desk editor only their own section's reviews, and what the staff returned to them", async () => {
    const desk = await openDesk((await demo(scratchFolder())).folder);
    const as = (role) => desk.as({ identity: { name: role, email: `${role}@example.org` } });
    const fields = { type: "article", title: "Opera", sections: ["culture"] };
    const { path } = await create(as("reporter"), fields);
    await moveTo(as("reporter"), path, "needs_review");
    assert.ok(titles((await waiting(as("culture"))).review).includes("Opera"));
    assert.ok(!titles((await waiting(as("politics"))).review).includes("Opera"));
    await moveTo(as("culture"), path, "needs_staff_review");
    assert.ok(!titles((await waiting(as("culture"))).review).includes("Opera"));
    await moveTo(as("editor"), path, "needs_review");
    const { review, sentBack } = await waiting(as("culture"));
    assert.deepEqual([titles(review).includes("Opera"), titles(sentBack).includes("Opera")], [false, true]);
    assert.deepEqual((await workbench(as("culture"))).me.sections, ["Culture"]);
  });
});

describe("moderation history", () => {
  it("tells who changed the state and how long each lasted, through edits and a hot-fix", async () => {
    const { editor, folder } = await makeSite({ people: true });
    await save(at(editor, 0), { path: BUDGET, content: page("Budget plan") });
    await save(at(editor, 1), { path: BUDGET, content: page("Budget vote") });
    await moveTo(at(editor, 2), BUDGET, "needs_review");
    await save(at(editor, 3), { path: BUDGET, content: page("Budget", "Fixed.\n"), live: true });
    await moveTo(at(editor, 7), BUDGET, "draft", { message: "Check the sums" });
    const { changes, totals } = await moderationHistory(at(editor, 10), BUDGET);
    assert.deepEqual(
      changes.slice(0, -1).map(({ from, to, seconds, current }) => [from?.id, to.id, seconds, current]),
      [
        ["needs_review", "draft", 3 * HOUR, true],
        ["published", "published", undefined, false],
        ["draft", "needs_review", 5 * HOUR, false],
        ["published", "draft", 2 * HOUR, false],
      ],
    );
    assert.equal(totals.find(({ state }) => state.id === "draft").seconds, 5 * HOUR);
    assert.match((await cli(folder, ["timeline", BUDGET])).stdout, /Editor +Needs review +Draft .*Check the sums/);
  });

  it("gives a duration in its two largest units", () => {
    const seconds = [59, 3660, 86_400 + 60, 2 * 86_400 + 3 * HOUR + 60];
    assert.deepEqual(seconds.map(durationOf), ["under a minute", "1 hour 1 minute", "1 day", "2 days 3 hours"]);
  });
});

describe("the workflow diagram", () => {
  it("counts each state's items and names the roles of each step", async () => {
    const { reporter, desk } = await makeSite({ people: true });
    await submitted(reporter, "Zoo", 0);
    await desk.catalog.refresh();
    const [{ states, arrows }] = workflowCharts(await reporter.begin(), desk.catalog.index.items.values());
    assert.deepEqual(
      states.map(({ count }) => count),
      [0, 1, 3, 0],
    );
    const { roles, mine } = arrows.find(({ label }) => label === "Publish");
    assert.deepEqual([roles, mine], [["Editor", "Admin"], false]);
  });

  it("never lets words or states overlap or leave the picture, whatever the steps", () => {
    const workflows = fc.integer({ min: 3, max: 8 }).chain((size) => {
      const ids = Array.from({ length: size }, (_, id) => String(id));
      const every = ids.flatMap((from) => ids.map((to) => ({ from, to, label: "", roles: [], mine: true })));
      const states = ids.map((id) => ({ id, label: id, kind: "review" as const, count: 0 }));
      return fc.subarray(every).map((arrows) => ({ states, arrows }));
    });
    const apart = (one, other) => one.x + one.width <= other.x + 0.01 || one.y + one.height <= other.y + 0.01;
    const readable = (workflow) => {
      const { width, height, states, arrows } = layOut(workflow);
      assert.equal(arrows.length + states.filter(({ loop }) => loop).length, workflow.arrows.length);
      const boxes = [...states.map(({ box }) => box), ...arrows.map(({ label }) => label)];
      for (const box of boxes) {
        assert.ok(box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height);
        assert.ok(boxes.every((other) => other === box || apart(box, other) || apart(other, box)));
      }
    };
    fc.assert(fc.property(workflows, readable), { seed: 5, numRuns: 100 });
  });
});

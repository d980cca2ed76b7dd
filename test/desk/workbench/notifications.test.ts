import assert from "node:assert/strict";
import { markedIn } from "../../../src/desk/items/conflict-markers";
import { discard } from "../../../src/desk/items/discard";
import { save } from "../../../src/desk/items/save";
import { outboxOf } from "../../../src/desk/sync/outbox";
import { notificationsBetween, otherDrafter } from "../../../src/desk/workbench/notifications";
import { BUDGET, FERRY, makeSite, moveTo, page, PEOPLE } from "../../support/site";
import { makeServer } from "../../support/team";

describe("what a person is told", () => {
  it("a review, a return and a publish are each told once, and a burst is one message", async () => {
    const site = await makeSite({ people: PEOPLE.replace("edit own article", "edit any article") });
    const { reporter, editor } = site;
    const told = async (desk, work) => {
      const before = await desk.begin();
      await work();
      return (await notificationsBetween(before, await desk.begin())).map(({ message }) => message);
    };
    const submit = async (path, title) => {
      await save(reporter, { path, content: page(title, "New.\n") });
      await moveTo(reporter, path, "needs_review");
    };
    await save(reporter, { path: BUDGET, content: page("Budget", "Begun.\n") });
    assert.equal(otherDrafter(await editor.begin(), await site.item(BUDGET)), "Reporter");
    assert.equal(otherDrafter(await reporter.begin(), await site.item(BUDGET)), undefined);

    assert.deepEqual(await told(editor, () => submit(BUDGET, "Budget").then(() => submit(FERRY, "Ferry"))), [
      "2 items need your review: “Budget” and “Ferry”.",
    ]);
    assert.deepEqual(await told(editor, () => undefined), []);
    assert.deepEqual(await told(reporter, () => moveTo(editor, FERRY, "draft", { message: "Too short" })), [
      "Editor sent “Ferry” back to you. Too short",
    ]);
    const finish = () => discard(editor, { path: FERRY }).then(() => moveTo(editor, BUDGET, "published"));
    assert.deepEqual(await told(reporter, finish), ["“Budget” went live."]);
  });

  it("saved text can wait and a transition can't, and a conflict splits into each person's text", async () => {
    const server = await makeServer();
    const [one, two] = [await server.clone("editor"), await server.clone("admin")];
    const outbox = async () => {
      const { count, urgent } = await outboxOf(await one.desk.catalog.snapshot());
      return [count, urgent];
    };
    await save(one.desk, { path: BUDGET, content: page("Budget", "One.\n") });
    assert.deepEqual(await outbox(), [1, false]);
    await moveTo(one.desk, BUDGET, "needs_review");
    assert.deepEqual(await outbox(), [1, true]);
    await one.sync();
    assert.deepEqual(await outbox(), [0, false]);

    await save(two.desk, { path: BUDGET, content: page("Budget", "Two.\n") });
    await two.sync();
    const { sides, names } = await markedIn(await two.desk.catalog.snapshot(), await two.item(BUDGET), BUDGET);
    assert.deepEqual(names, ["Admin", "Editor"]);
    assert.deepEqual(
      [sides.draft, sides.live].map((bytes) => Buffer.from(bytes).toString()),
      [page("Budget", "Two.\n"), page("Budget", "One.\n")],
    );
  });
});

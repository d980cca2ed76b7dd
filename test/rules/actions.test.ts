import assert from "node:assert/strict";
import { everyoneListed, hasAddress, holds, personFor } from "../../src/rules/model/people";
import { findState, takeDownState } from "../../src/rules/model/workflow";
import { mayAnnotate, NOTE_ACTIONS } from "../../src/rules/permissions/notes";
import { allowedSteps, dependsOnOwner, permit } from "../../src/rules/workflow/decide";
import { DEFAULT_WORKFLOWS } from "../../src/rules/workflow/default-workflow";
import { ME, OTHER, ruleBook, transitions } from "../support/rules";

const [EDIT, DELETE] = ["edit any article", "delete any article"];
const [SAVE] = transitions("save_draft");

const withStates = (states, more = "") => ({
  "workflows.yml": DEFAULT_WORKFLOWS.replace("  transitions:", `    ${states.join("\n    ")}\n  transitions:`) + more,
});

describe("an action", () => {
  const NEEDS = [
    ["creating", () => ({ kind: "create" }), ["create article", SAVE]],
    ["saving", () => ({ kind: "save" }), [EDIT, SAVE]],
    ["reverting", () => ({ kind: "revert" }), ["revert", EDIT, SAVE]],
    ["moving", ({ article }) => ({ kind: "move", toType: article }), [EDIT, SAVE]],
    ["moving to another type", ({ page }) => ({ kind: "move", toType: page }), [EDIT, SAVE, DELETE, "create page"]],
    ["submitting", () => ({ kind: "transition", to: "needs_review" }), [EDIT, ...transitions("submit")]],
    ["a hot-fix", () => ({ kind: "hot-fix" }), [EDIT, ...transitions("publish_now")]],
    ["taking down", () => ({ kind: "take-down", to: "archived" }), [EDIT, "unpublish"]],
    ["discarding", () => ({ kind: "discard" }), [EDIT, ...transitions("submit")]],
    ["deleting a live page", () => ({ kind: "delete" }), [DELETE, SAVE]],
    ["deleting what the site does not show", () => ({ kind: "erase" }), [DELETE]],
  ] as const;
  for (const [what, action, needs] of NEEDS) {
    it(`such as ${what} takes ${needs.join(", ")}, and no less`, () => {
      const book = ruleBook();
      assert.equal(book.ask(needs, action(book)).allowed, true);
      for (const lacking of needs) {
        const held = needs.filter((each) => each !== lacking);
        const { allowed, step, refusal } = book.ask(held, action(book));
        assert.deepEqual([allowed, step, refusal.code], [false, undefined, "not-permitted"], lacking);
        assert.match(refusal.message, /^You can't .*news\/a\.md.*: the role Mine may not .*\. Ask an administrator\.$/);
      }
    });
  }

  it("on one's own items is allowed to their first author only, in any letter case", () => {
    const { ask, holding, article } = ruleBook();
    const answers = (can) =>
      [ME.toUpperCase(), OTHER, undefined].map((owner) => ask(can, { kind: "erase" }, { owner }).allowed);
    assert.deepEqual(answers(["delete own article"]), [true, false, false]);
    assert.deepEqual(answers(["delete own page", "edit own article"]), [false, false, false]);
    assert.equal(ask(["delete own *"], { kind: "erase" }).refusal.code, "not-permitted");
    const cans = [["edit own article"], ["delete own article", EDIT], ["edit own article", EDIT], ["edit own page"]];
    assert.deepEqual(
      cans.map((can) => dependsOnOwner(holding(can), article)),
      [true, true, false, false],
    );
  });

  it("on the live text is no-transition for an item that is new or archived", () => {
    const { ask } = ruleBook();
    for (const live of ["none", "archived"]) {
      for (const kind of ["hot-fix", "take-down"])
        assert.equal(ask(["*"], { kind, to: "archived" }, { live }).refusal.code, "no-transition");
    }
  });

  it("that is refused throws its reason with the item's path, and one that changes no state stays where it is", () => {
    const { rules, holding, article, state } = ruleBook();
    const item = { path: "news/a.md", type: article, state: state("needs_review") };
    assert.throws(() => permit(rules, holding([]), item, { kind: "erase" }), {
      code: "not-permitted",
      details: { path: "news/a.md" },
    });
    const { from, to, transition } = permit(rules, holding(["*"]), item, { kind: "erase" });
    assert.deepEqual([from.id, to.id, transition], ["needs_review", "needs_review", "erase"]);
    assert.equal(permit(rules, holding(["*"]), item, { kind: "save" }).transition, "revise");
    assert.deepEqual(
      allowedSteps(rules, holding([EDIT, ...transitions("publish", "send_back")]), item).map(({ to }) => to.id),
      ["draft", "published"],
    );
  });
});

describe("a step", () => {
  it("of a save never publishes, even where a published state leads to itself", () => {
    const { ask } = ruleBook();
    for (const from of ["published", "archived"])
      assert.equal(ask(["*"], { kind: "save" }, { from }).step.to.id, "draft");
  });

  it("of a save keeps an approval only by the state's own transition to itself", () => {
    const { ask } = ruleBook(withStates(["approved: {}"]));
    const saved = (can, from) => ask(can, { kind: "save" }, { from });
    assert.equal(saved([EDIT, "bypass workflow"], "approved").step.to.id, "draft");
    assert.equal(saved(["*"], "approved").refusal.code, "no-transition");
    assert.equal(saved([EDIT, ...transitions("revise")], "needs_review").step.to.id, "needs_review");
    assert.equal(saved([EDIT, ...transitions("send_back")], "needs_review").step.to.id, "draft");
  });

  it("that the workflow lacks is recorded as a bypass, for those who are named for it and have edit access", () => {
    const { ask } = ruleBook();
    const archive = (...can) => ask(can, { kind: "transition", to: "archived" });
    assert.equal(archive(EDIT, "bypass workflow").step.transition, "bypass");
    assert.equal(archive("bypass workflow").allowed, false);
    assert.equal(archive("*").refusal.code, "no-transition");
    assert.match(archive("*").refusal.message, /From Draft it can go to Needs review or Published\.$/);
  });

  it("is refused as not-permitted where some way exists that the person lacks", () => {
    const { ask } = ruleBook(withStates(["stuck: {}"]));
    assert.equal(ask([EDIT], { kind: "discard" }, { from: "stuck" }).refusal.code, "no-transition");
    const featuring = ruleBook(
      withStates(["featured: { published: true }"], "    demote: { from: [featured], to: published }\n"),
    );
    const hotFix = (can) => featuring.ask([EDIT, ...can], { kind: "hot-fix" }, { live: "featured" });
    assert.equal(hotFix([]).refusal.code, "not-permitted");
    assert.equal(hotFix(transitions("demote")).step.to.id, "published");
    assert.equal(ask([EDIT, SAVE, ...transitions("archive")], { kind: "hot-fix" }).allowed, false);
  });

  it("takes a page down only to an offline state: the first, or one that a transition reaches", () => {
    const { ask, article } = ruleBook(
      withStates(
        ["expired: { default: true }", "banned: { default: true }"],
        "    expire: { from: [published], to: expired }\n",
      ),
    );
    const reached = [...article.workflow.states.keys()].map((to) => ask(["*"], { kind: "take-down", to }).step?.to.id);
    assert.deepEqual(reached.filter(Boolean), ["archived", "expired"]);
  });

  it("takes a page down to the initial state where there is no archive", () => {
    const { ask, article } = ruleBook({ "workflows.yml": DEFAULT_WORKFLOWS.replace(/^.*archived.*\n/gm, "") });
    assert.equal(takeDownState(article.workflow).id, "draft");
    assert.equal(ask(["*"], { kind: "take-down", to: "draft" }).step.transition, "unpublish");
  });

  it("names its state by id, or by label in any letter case", () => {
    const { workflow } = ruleBook().article;
    assert.deepEqual(
      ["needs_review", "NEEDS Review", "Needs_Review", "review"].map((name) => findState(workflow, name)?.id),
      ["needs_review", "needs_review", "needs_review", undefined],
    );
  });
});

describe("four eyes", () => {
  const fourEyes = () =>
    ruleBook({ "workflows.yml": DEFAULT_WORKFLOWS.replace(/publish_now: \{/, "$& fourEyes: true,") }).ask;
  const publish = { kind: "transition", to: "published" };

  it("bar everyone who changed the draft, and nobody else", () => {
    const ask = fourEyes();
    assert.deepEqual(
      [[ME], [OTHER, ME], [OTHER], undefined].map((authors) => ask(["*"], publish, { authors }).refusal?.code),
      ["not-permitted", "not-permitted", undefined, undefined],
    );
  });

  it("hold only for the marked transition, and not for someone who may bypass the workflow", () => {
    const ask = fourEyes();
    assert.equal(ask(["*"], publish, { authors: [ME], from: "needs_review" }).allowed, true);
    assert.equal(ask(["*", "bypass workflow"], publish, { authors: [ME] }).allowed, true);
  });

  it("rule out a hot-fix", () => {
    assert.equal(fourEyes()(["*"], { kind: "hot-fix" }).refusal.code, "not-permitted");
  });
});

describe("a permission", () => {
  it("is given by its name or by a star in its place, and by nothing near it", () => {
    const { holding } = ruleBook();
    const GIVEN_BY = {
      "transition editorial.publish": [
        ...["editorial.publish", "editorial.*", "*.publish", "*.*", "*"].map((name) => `transition ${name}`),
        "bypass workflow",
        "*",
      ],
      "transition quick.submit": ["transition *.*", "transition *", "bypass workflow", "*"],
      "edit any article": ["edit any article", "edit any *", "*"],
      "edit own page": ["edit own *", "*"],
      "create page": ["create *", "*"],
      "edit queues": ["edit queues", "*"],
      "bypass workflow": ["bypass workflow"],
    };
    const entries = [...new Set(Object.values(GIVEN_BY).flat())];
    for (const [permission, expected] of Object.entries(GIVEN_BY)) {
      const giving = entries.filter((entry) => holds(holding([entry]), permission as never));
      assert.deepEqual(giving.sort(), expected.toSorted(), permission);
    }
  });

  it("comes from a person's roles and the role everyone, under any of their addresses", () => {
    const { people } = ruleBook({
      "people.yml": `roles: { everyone: { can: [note] }, editor: { can: [revert] } }
people: { ${OTHER}: { roles: [editor], emails: [desk@example.org] }, ${ME}: { roles: [everyone] } }`,
    }).rules;
    const roles = (person) => person.roles.map(({ id }) => id).join();
    assert.equal(roles(personFor(people, " Desk@example.org ")), "editor,everyone");
    assert.deepEqual(everyoneListed(people).map(roles), ["editor,everyone", "everyone"]);
    const visitor = personFor(people, "Visitor@example.org");
    assert.deepEqual([roles(visitor), hasAddress(visitor, "visitor@example.org")], ["everyone", true]);
  });

  it("to leave notes is not needed by an item's authors to answer them", () => {
    const { rules, holding } = ruleBook();
    const allowed = (can, isAuthor) =>
      NOTE_ACTIONS.filter((action) => mayAnnotate(rules.people, holding(can), action, isAuthor).passed);
    assert.deepEqual(allowed(["note"], false), ["add", "reply", "resolve", "reopen"]);
    assert.deepEqual(allowed([], true), ["reply", "resolve", "reopen"]);
    assert.deepEqual(allowed([], false), []);
  });
});

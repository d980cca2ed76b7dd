import fc from "fast-check";
import assert from "node:assert/strict";
import { requireRules } from "../../src/rules/config/read-rules";
import { personFor } from "../../src/rules/model/people";
import { allowedSteps, decide } from "../../src/rules/workflow/decide";
import { DEFAULT_WORKFLOWS } from "../../src/rules/workflow/default-workflow";
import { CONFIG } from "../support/site";

const ME = "reporter@example.org";

/** Asks about an article for someone who has these permissions, or for anyone on a site without people.yml. */
function asking(can, from, { owner = ME, workflows = DEFAULT_WORKFLOWS } = {}) {
  const people = can && JSON.stringify({ roles: { everyone: { can } } });
  const rules = requireRules({ "config.yml": CONFIG, "workflows.yml": workflows, "people.yml": people });
  const type = rules.types.get("article");
  const state = (id) => type.workflow.states.get(id);
  const subject = { path: "content/news/a.md", type, state: state(from), liveState: state("published"), owner };
  const person = personFor(rules.people, ME);
  const ask = (kind, to?) => decide(rules, person, subject, { kind, to: state(to) });
  return Object.assign(ask, { steps: () => allowedSteps(rules, person, subject).map(({ transition }) => transition) });
}

describe("decisions", () => {
  it("a step that the workflow lacks is no-transition even with every permission", () => {
    for (const can of [["*"], undefined]) {
      assert.equal(asking(can, "draft")("transition", "archived").refusal.code, "no-transition");
    }
  });

  it("edit permission without a transition out of the state gives no edit access", () => {
    assert.equal(asking(["edit any *"], "draft")("save").refusal.code, "not-permitted");
  });

  it("a transition needs edit access as well as its own permission", () => {
    assert.deepEqual(asking(["transition *"], "draft").steps(), []);
    assert.deepEqual(asking(["transition *", "edit any *"], "draft").steps(), ["save_draft", "submit", "publish_now"]);
  });

  it("a save during review starts over for someone who may only send back", () => {
    assert.equal(asking(["edit any *", "transition editorial.send_back"], "needs_review")("save").step.to.id, "draft");
  });

  it("a proposed deletion starts over even for someone who may edit during review", () => {
    assert.equal(asking(["*"], "needs_review")("delete").step.to.id, "draft");
  });

  it("a hot-fix needs a transition between published states, and a take-down needs unpublish", () => {
    const allowed = (permission) => {
      const ask = asking(["edit any *", permission], "draft");
      return [ask("hot-fix").allowed, ask("take-down", "archived").allowed];
    };
    assert.deepEqual(allowed("transition editorial.publish"), [false, false]);
    assert.deepEqual(allowed("transition editorial.publish_now"), [true, false]);
    assert.deepEqual(allowed("unpublish"), [false, true]);
  });

  it("agree with a plain model for any workflow and permissions", () => {
    const STATES = ["draft", "review", "published", "archived"];
    const pairs = STATES.flatMap((from) => STATES.map((to) => `${from}-${to}`));
    const state = fc.constantFrom(...STATES);
    const extras = fc.subarray(["edit own article", "edit any article", "edit any page", "bypass workflow", "*"]);
    const property = fc.property(
      fc.subarray(pairs),
      fc.subarray(pairs),
      extras,
      state,
      state,
      fc.boolean(),
      (edges, held, extra, from, to, own) => {
        const states = { draft: {}, review: {}, published: { published: true }, archived: { default: true } };
        const transitions = Object.fromEntries(
          edges.map((id) => [id, { from: id.split("-")[0], to: id.split("-")[1] }]),
        );
        const workflows = JSON.stringify({ editorial: { initial: "draft", states, transitions } });
        const can = [...extra, ...held.filter((id) => edges.includes(id)).map((id) => `transition editorial.${id}`)];
        const ask = asking(can, from, { workflows, owner: own ? ME : "editor@example.org" });

        const [all, bypass] = [extra.includes("*"), extra.includes("bypass workflow")];
        const edits = all || extra.includes("edit any article") || (own && extra.includes("edit own article"));
        const exists = (to) => edges.includes(`${from}-${to}`);
        const may = (to) => edits && (bypass || (exists(to) && (all || held.includes(`${from}-${to}`))));
        const refusal = may(to) ? undefined : exists(to) || bypass ? "not-permitted" : "no-transition";
        assert.equal(ask("transition", to).refusal?.code, refusal);
        const stays = from === "review" && exists(from) && may(from);
        assert.equal(ask("save").step?.to.id, stays ? from : may("draft") ? "draft" : undefined);
      },
    );
    fc.assert(property, { seed: 2, numRuns: 300 });
  });
});

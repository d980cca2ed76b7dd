import assert from "node:assert/strict";
import { targetsOf } from "../../src/rules/workflow/intents";
import { ruleBook } from "../support/rules";

const WORKFLOW = `editorial:
  initial: draft
  states:
    legal: {}
    draft: {}
    copy: {}
    ready: {}
    live: { published: true }
    featured: { published: true }
    gone: { default: true }
    banned: { default: true }
  transitions:
    finish: { from: [draft], to: ready }
    feature: { from: [ready], to: featured }
`;

describe("a direct command", () => {
  const MEANS = {
    submit: { draft: "ready legal copy", legal: "copy ready", copy: "ready", ready: "", live: "", gone: "" },
    sendBack: { draft: "", legal: "draft", ready: "legal draft copy", live: "", gone: "" },
    publish: { draft: "live featured", ready: "featured live", live: "", gone: "live featured" },
    archive: { draft: "gone banned", live: "gone banned", gone: "" },
    restore: { draft: "", live: "", gone: "legal draft copy ready live featured" },
  };
  for (const [intent, expected] of Object.entries(MEANS)) {
    it(`such as ${intent} goes by the order and kind of the states, and prefers one that a transition reaches`, () => {
      const { article, state } = ruleBook({ "workflows.yml": WORKFLOW });
      for (const [from, targets] of Object.entries(expected)) {
        const found = targetsOf(intent as never, article.workflow, state(from));
        assert.equal(found.map(({ id }) => id).join(" "), targets, `from ${from}`);
      }
    });
  }
});

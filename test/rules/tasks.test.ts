import assert from "node:assert/strict";
import { checksForTask } from "../../src/rules/workflow/tasks";
import { ruleBook, transitions } from "../support/rules";

const EDIT = "edit any article";
const NO_REVIEW = `editorial:
  initial: draft
  states: { draft: {}, published: { published: true } }
  transitions:
    save_draft: { from: [draft], to: draft }
    edit_live: { from: [published], to: draft }
    publish: { from: [draft], to: published }
`;

function asking(texts?) {
  const { rules, holding, article } = ruleBook(texts);
  return (can, task) => checksForTask(rules, holding(can), article, task).every(({ passed }) => passed);
}

describe("a task", () => {
  const NEEDS = [
    ["author", "with", ["create article", "edit own article", ...transitions("save_draft", "submit")]],
    ["editor", "with", [EDIT, ...transitions("save_draft")]],
    ["moderator", "with", [EDIT, ...transitions("submit", "send_back")]],
    ["publisher", "with", [EDIT, ...transitions("publish")]],
    ["publisher", "with", [EDIT, ...transitions("publish_now")]],
    ["author", "without", ["create article", "edit own article", ...transitions("save_draft")]],
    ["editor", "without", [EDIT, ...transitions("save_draft", "edit_live")]],
    ["moderator", "without", [EDIT, ...transitions("save_draft")]],
  ] as const;
  for (const [task, review, needs] of NEEDS) {
    it(`of ${task}, ${review} a review state, takes ${needs.join(", ")}, and no less`, () => {
      const may = asking(review === "with" ? {} : { "workflows.yml": NO_REVIEW });
      assert.equal(may(needs, task), true);
      for (const lacking of needs) {
        const held = needs.filter((each) => each !== lacking);
        assert.equal(may(held, task), false, lacking);
      }
    });
  }

  it("on anyone's content is not given by rights to one's own, nor publishing by other transitions", () => {
    const may = asking();
    for (const task of ["editor", "moderator", "publisher"])
      assert.equal(may(["edit own article", "transition *"], task), false);
    assert.equal(may([EDIT, ...transitions("restore", "submit", "archive")], "publisher"), false);
  });

  it("of publisher is nobody's where no transition leads from a draft to the site", () => {
    assert.equal(asking({ "workflows.yml": NO_REVIEW.replace(/ +publish:.*\n/, "") })(["*"], "publisher"), false);
  });

  it("of author is open to someone who stands for a role, and so has no address", () => {
    const { rules, holding, article } = ruleBook();
    const role = { ...holding(["create *", "edit own *", "transition *"]), email: "", addresses: [] };
    const failed = checksForTask(rules, role, article, "author").filter(({ passed }) => !passed);
    assert.deepEqual(failed, []);
  });

  it("takes a section where the type has sections", () => {
    const may = asking({ "sections.yml": "desk: { children: { sport: null } }" });
    assert.equal(may([EDIT, "transition *"], "editor"), false);
  });
});

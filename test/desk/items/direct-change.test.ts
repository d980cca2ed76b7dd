import assert from "node:assert/strict";
import { MAIN } from "../../../src/catalog/item-files";
import { Context } from "../../../src/desk/core/context";
import { directChange } from "../../../src/desk/items/direct-change";
import { MODE } from "../../../src/git/repository";
import { transitions } from "../../support/rules";
import { BUDGET, FEATURING, makeSite, page } from "../../support/site";

const [NEW, OLD] = ["content/news/new.md", "content/news/old.md"];
const [CREATE, EDIT, DELETE] = ["create article", "edit any article", "delete any article"];
const [SAVE, PUBLISH, RESTORE] = transitions("save_draft", "publish_now", "restore");
const [TEXT, HIDDEN] = [page("Changed"), "---\ndraft: true\n---\n"];

/** What is asked, the state that it leads to, and the permissions that the same steps would take by hand. */
const CHANGES = {
  "a new page": [[NEW, TEXT], "published", [CREATE, SAVE, "edit own article", PUBLISH]],
  "a new page that its flag hides": [[NEW, HIDDEN], "draft", [CREATE, SAVE]],
  "a hot-fix": [[BUDGET, TEXT], "published", [EDIT, PUBLISH]],
  "a hot-fix into another state": [[BUDGET, TEXT, "featured"], "featured", [EDIT, ...transitions("feature")]],
  "a flag that hides a live page": [[BUDGET, HIDDEN], "draft", [EDIT, SAVE, "unpublish"]],
  "a deletion of a live page": [[BUDGET], "published", [DELETE, SAVE, EDIT, PUBLISH]],
  "a deletion of an archived page": [[OLD], "archived", [DELETE]],
  "archiving by its transition": [[BUDGET, page("Budget"), "archived"], "archived", [EDIT, ...transitions("archive")]],
  "archiving as a take-down": [[BUDGET, page("Budget"), "archived"], "archived", [EDIT, "unpublish"]],
  "a restored page": [[OLD, page("Old")], "published", [EDIT, RESTORE]],
  "a restored page with another text": [[OLD, TEXT], "published", [EDIT, ...transitions("restore_draft"), PUBLISH]],
};

/** Gives the state that a change leads to for someone with these permissions, or the code of its refusal. */
async function asking() {
  const files = { [`.copydesk/offline/${OLD}.archived`]: page("Old") };
  const { reporter } = await makeSite({ people: true, workflows: FEATURING, files });
  const context = await reporter.begin();
  const roles = (can) => [{ id: "mine", label: "Mine", can: new Set<string>(can) }];
  return async (can, [path, text = undefined, state = undefined], more = {}) => {
    const entry = text && { mode: MODE.file, oid: await context.repository.writeBlob(Buffer.from(text)) };
    const request = { path, files: new Map(entry ? [[MAIN, entry]] : []), state, ...more };
    const holder = new Context(context.snapshot, [], context.identity, undefined, {
      ...context.person,
      roles: roles(can),
    });
    return directChange(holder, request).then(
      ({ step }) => step.to.id,
      ({ code }) => code,
    );
  };
}

describe("a change straight to the live branch", () => {
  it("takes the permission for every step that a draft would have taken", async () => {
    const ask = await asking();
    for (const [what, [change, state, needs]] of Object.entries(CHANGES)) {
      assert.equal(await ask(needs, change), state, what);
      for (const lacking of needs) {
        const held = needs.filter((each) => each !== lacking);
        assert.equal(await ask(held, change), "not-permitted", `${what} without ${lacking}`);
      }
    }
  });

  it("reaches no state by a right that leads elsewhere, and no path that is not an item", async () => {
    const ask = await asking();
    assert.equal(await ask([EDIT, PUBLISH], [BUDGET, TEXT, "featured"]), "not-permitted");
    assert.equal(await ask([EDIT, SAVE], [BUDGET, page("Budget"), "draft"]), "no-transition");
    assert.equal(await ask([CREATE, SAVE], [NEW, HIDDEN], { clearsFlags: true }), "not-permitted");
    assert.equal(await ask(["*"], ["layouts/a.md", TEXT]), "invalid-path");
    assert.equal(await ask(["*"], [NEW]), "invalid-path");
  });
});

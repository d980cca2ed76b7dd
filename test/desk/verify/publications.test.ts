import assert from "node:assert/strict";
import { editInline } from "../../../src/desk/components/inline";
import { DEFAULT_WORKFLOWS } from "../../../src/rules/workflow/default-workflow";
import { claiming, draftOf, guarded } from "../../support/pushes";
import { BUDGET, FERRY, makeSite, page, PEOPLE } from "../../support/site";
import { EDITOR, OFFICE, setting, structuredSite } from "../../support/structured";

const TIP = "content/news/tip.md";
const TEXT = { [TIP]: page("Tip") };
const PUBLISHED = claiming(TIP, "draft", "published");

const draft = (site, role, files = TEXT, [path] = Object.keys(files)) =>
  site.commit(role, draftOf(path), files, { from: "main", message: claiming(path, "draft", "draft") });

/** Makes by hand the commit that publishes a draft. */
function publish(site, role, { files = TEXT, message = PUBLISHED, path = TIP, merge = draftOf(path) } = {}) {
  site.commit(role, "main", files, { message, merge });
  site.git("branch", "-D", draftOf(path));
}

describe("verify, of a publish,", () => {
  it("takes the transition, and a pusher who is its author", async () => {
    const site = await guarded();
    draft(site, "reporter");
    const push = (pusher, author) => site.push(pusher, () => publish(site, author));
    assert.equal(await push("editor", "editor"), "accepted");
    assert.equal(await push("reporter", "reporter"), "not-permitted");
    assert.equal(await push("reporter", "editor"), "unproven-author");
  });

  it("refuses a text, a file or a draft that its trailers do not account for", async () => {
    const site = await guarded();
    draft(site, "reporter");
    const FORGERIES = {
      "another text": { files: { [TIP]: page("Other") } },
      "another file": { files: { ...TEXT, [FERRY]: page("Other") } },
      "a draft that is ended unpublished": { files: {}, message: claiming(FERRY, "published", "published") },
      "a draft state": {
        files: { [`.copydesk/offline/${TIP}.needs_review`]: page("Tip") },
        message: claiming(TIP, "draft", "needs_review"),
      },
      "a deletion that is none": { message: `${PUBLISHED}\nChange: delete` },
      "a move that is none": { message: claiming(FERRY, "draft", "published", `Moved-From: ${TIP}`) },
    };
    for (const [what, forgery] of Object.entries(FORGERIES))
      assert.equal(await site.push("editor", () => publish(site, "editor", forgery)), "foreign-changes", what);
  });

  it("without a draft refuses trailers that do not fit what it does", async () => {
    const site = await guarded();
    const push = (files, ...more) =>
      site.pushLive("editor", files, claiming(BUDGET, "published", "published", ...more));
    assert.equal(await push({ [BUDGET]: page("Fix") }, "Change: hot-fix"), "accepted");
    assert.equal(await push({ [BUDGET]: page("Fix") }), "foreign-changes");
    assert.equal(await push({ [BUDGET]: null }, "Change: hot-fix"), "foreign-changes");
    assert.equal(await push({}, `Moved-From: ${FERRY}`), "foreign-changes");
  });

  it("refuses as stale one that leaves out the draft's newest revision", async () => {
    const site = await guarded();
    draft(site, "reporter");
    site.commit("reporter", draftOf(TIP), { [TIP]: page("Corrected") });
    assert.equal(await site.push("editor", () => publish(site, "editor", { merge: `${draftOf(TIP)}^` })), "stale");
  });

  it("needs unproven revisions to be allowed to both their author and the publisher", async () => {
    const people = PEOPLE.replace('["create *", "edit any *"', '["create page", "edit any *"');
    const site = await guarded(makeSite({ people }));
    const carry = (publisher, author) =>
      site.push(publisher, () => {
        draft(site, author);
        publish(site, publisher);
      });
    assert.equal(await carry("admin", "reporter"), "accepted");
    assert.equal(await carry("admin", "visitor"), "not-permitted");
    assert.equal(await carry("editor", "reporter"), "not-permitted");
    draft(site, "reporter");
    assert.equal(await site.push("editor", () => publish(site, "editor")), "accepted");
  });

  it("under four eyes counts an unproven edit as the publisher's, and not an unproven submission", async () => {
    const workflows = DEFAULT_WORKFLOWS.replace(/ publish: \{/, "$& fourEyes: true,");
    const site = await guarded(makeSite({ people: true, workflows }));
    const submitAndPublish = () => {
      site.commit("reporter", draftOf(TIP), {}, { message: claiming(TIP, "draft", "needs_review") });
      publish(site, "editor");
    };
    const whole = () => {
      draft(site, "reporter");
      submitAndPublish();
    };
    assert.equal(await site.push("editor", whole), "not-permitted");
    assert.equal(await site.push(undefined, whole), "accepted");
    draft(site, "reporter");
    assert.equal(await site.push("editor", submitAndPublish), "accepted");
  });

  it("refuses one of two bound drafts without the other, unless that is discarded", async () => {
    const site = await guarded(structuredSite());
    const edits = setting("address", "New");
    await editInline(site.desk, { path: EDITOR, field: ["office"], edits, scope: "everywhere" });
    const files = { [OFFICE]: await site.text(OFFICE) };
    const alone = () =>
      publish(site, "admin", { path: OFFICE, files, message: claiming(OFFICE, "draft", "published") });
    assert.equal(await site.push("admin", alone), "not-permitted");
    assert.equal(await site.push("admin", () => (alone(), site.git("branch", "-D", draftOf(EDITOR)))), "accepted");
  });

  it("lets nothing hide behind a note", async () => {
    const site = await guarded(makeSite({ people: PEOPLE.replace("create article,", "note,") }));
    const note = claiming(BUDGET, "published", "published", "Change: note");
    assert.equal(await site.pushLive("reporter", {}, note), "accepted");
    assert.equal(await site.pushLive("visitor", {}, note), "not-permitted");
    assert.equal(await site.pushLive("reporter", { [BUDGET]: page("Mine") }, note), "not-permitted");
    const inEditorsName = (message) => site.push("reporter", () => site.commit("editor", "main", {}, { message }));
    assert.equal(await inEditorsName(`${note}\nRan-Schedule: 1`), "unproven-author");
  });
});

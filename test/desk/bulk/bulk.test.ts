import assert from "node:assert/strict";
import { applyBulk } from "../../../src/desk/bulk/bulk";
import { previewBulk } from "../../../src/desk/bulk/preview";
import { editInline } from "../../../src/desk/components/inline";
import { save, setFields } from "../../../src/desk/items/save";
import { commitFiles } from "../../support/git";
import { news, sectionedSite, story } from "../../support/sections";
import { ABOUT, BUDGET, CONFIG, FERRY, makeSite, moveTo, page } from "../../support/site";
import { EDITOR, OFFICE, setting, structuredSite } from "../../support/structured";

const config = CONFIG.replace("types:", "vocabularies:\n  tags: { free: true }\ntypes:").replace(
  "  page:",
  `    fields:
      title: { type: string, required: true }
      tags: { type: term, vocabulary: tags, multiple: true }
      related: { type: reference, to: article }
  page:`,
);
const PUBLISH = { kind: "transition", to: "published" } as const;
const choose = (site, paths) =>
  Promise.all(paths.map(async (path) => ({ path, expect: (await site.item(path)).seen })));
const codes = ({ refused }) => Object.fromEntries(refused.map(({ path, error }) => [path, error.code]));
const paths = (items) => items.map(({ path }) => path);

describe("bulk actions", () => {
  it("the preview names each refusal and changes nothing, and the rest is published in one commit", async () => {
    const [clash, untitled, moved] = ["clash", "untitled", "moved"].map(news);
    const site = await makeSite({ config, files: { [clash]: page("A"), [untitled]: page("B"), [moved]: page("C") } });
    for (const path of [BUDGET, FERRY, clash, moved]) await save(site.desk, { path, content: page("New") });
    await save(site.desk, { path: untitled, content: "---\ntags: []\n---\n" });
    commitFiles(site.folder, { [clash]: page("Other") });
    const chosen = await choose(site, [BUDGET, clash, untitled, moved, ABOUT, FERRY]);
    await save(site.desk, { path: moved, content: page("Newer") });

    const [refs, live] = [site.git("for-each-ref"), site.git("rev-parse", "main")];
    const plan = await previewBulk(site.desk, PUBLISH, chosen);
    assert.deepEqual(codes(plan), {
      [clash]: "conflict",
      [untitled]: "invalid-content",
      [moved]: "stale",
      [ABOUT]: "no-transition",
    });
    assert.equal(site.git("for-each-ref"), refs);
    assert.deepEqual(paths((await applyBulk(site.desk, plan)).done), [BUDGET, FERRY]);
    assert.equal(site.git("rev-parse", "main^1"), live);
  });

  it("an item may need another of the selection, and is refused without it", async () => {
    const site = await makeSite({ config });
    await moveTo(site.desk, FERRY, "archived");
    await save(site.desk, { path: BUDGET, content: `---\ntitle: Budget\nrelated: ${FERRY}\n---\n` });
    const alone = await previewBulk(site.desk, PUBLISH, await choose(site, [BUDGET]));
    assert.deepEqual(codes(alone), { [BUDGET]: "unpublished-reference" });
    const both = await previewBulk(site.desk, PUBLISH, await choose(site, [BUDGET, FERRY]));
    assert.deepEqual(paths(both.accepted), [BUDGET, FERRY]);
  });

  it("an item that changes after the preview is left out", async () => {
    const site = await makeSite({ config });
    for (const path of [BUDGET, FERRY]) await save(site.desk, { path, content: page("Read") });
    const plan = await previewBulk(site.desk, PUBLISH, await choose(site, [BUDGET, FERRY]));
    await save(site.reporter, { path: BUDGET, content: page("Unread") });
    const result = await applyBulk(site.desk, plan);
    assert.deepEqual([codes(result), paths(result.done)], [{ [BUDGET]: "stale" }, [FERRY]]);
    assert.equal(await site.text(BUDGET, "live"), page("Budget"));
  });

  it("a bound draft is named beforehand, and holds its partner back if it changes afterwards", async () => {
    const site = await structuredSite();
    await editInline(site.desk, {
      path: EDITOR,
      field: ["office"],
      edits: setting("address", "New"),
      scope: "everywhere",
    });
    const plan = await previewBulk(site.desk, PUBLISH, await choose(site, [EDITOR]));
    assert.deepEqual([paths(plan.accepted), paths(plan.along)], [[EDITOR], [OFFICE]]);
    await setFields(site.desk, { path: OFFICE, edits: setting("address", "Unread") });
    assert.deepEqual(codes(await applyBulk(site.desk, plan)), { [EDITOR]: "stale", [OFFICE]: "stale" });
    assert.doesNotMatch(await site.text(OFFICE, "live"), /Unread/);
  });

  it("cancelling keeps what is done and leaves the rest alone", async () => {
    const many = Array.from({ length: 22 }, (_, index) => news(`story-${index}`));
    const site = await makeSite({ config, files: Object.fromEntries(many.map((path) => [path, page("Story")])) });
    const action = { kind: "term", vocabulary: "tags", term: "Harbour" } as const;
    const chosen = await choose(site, [...many, ABOUT]);
    assert.equal(await previewBulk(site.desk, action, chosen, { signal: AbortSignal.abort() }), undefined);
    const plan = await previewBulk(site.desk, action, chosen);
    assert.deepEqual([codes(plan), site.git("branch", "--list", "drafts/*")], [{ [ABOUT]: "usage" }, ""]);
    const stop = new AbortController();
    const { done, left } = await applyBulk(site.desk, plan, { signal: stop.signal, progress: () => stop.abort() });
    assert.deepEqual([done.length, paths(left)], [20, many.slice(20)]);
    assert.match(await site.text(many[0]), /Harbour/);
    assert.equal(await site.text(many[21]), page("Story"));
  });

  it("assigning a section to several items takes the permission for it", async () => {
    const scheme = { by: "field", field: "section", roles: ["everyone"], children: { culture: {}, sport: {} } };
    const site = await sectionedSite({ desk: scheme }, { [BUDGET]: story("culture"), [FERRY]: story("culture") });
    const [action, chosen] = [{ kind: "section", section: "sport" } as const, await choose(site, [BUDGET, FERRY])];
    const refused = await previewBulk(site.reporter, action, chosen);
    assert.deepEqual(codes(refused), { [BUDGET]: "not-permitted", [FERRY]: "not-permitted" });
    await applyBulk(site.as("staff"), await previewBulk(site.as("staff"), action, chosen));
    assert.equal(await site.text(FERRY), story("sport"));
  });
});

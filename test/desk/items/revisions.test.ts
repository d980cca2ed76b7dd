import assert from "node:assert/strict";
import { create } from "../../../src/desk/items/create";
import { revert } from "../../../src/desk/items/revert";
import { history } from "../../../src/desk/items/revisions";
import { save, setFields } from "../../../src/desk/items/save";
import { compare } from "../../../src/desk/items/show";
import { describeState, status } from "../../../src/desk/items/status";
import { commitFiles, makeRepository } from "../../support/git";
import { assertRefused, BUDGET, CONFIG, FERRY, makeSite, moveTo, onBranch, page } from "../../support/site";

const path = BUDGET;
const DRAFT = `drafts/${BUDGET}`;

for (const engine of ["system", "embedded"]) {
  describe(`revisions (${engine})`, () => {
    it("the default revision is the published one if there is one, and otherwise the latest", async () => {
      const { desk, text } = await makeSite({ engine });
      const { path } = await create(desk, { type: "article", title: "Story", body: "A" });
      const seen = async () => [(await text(path, "default")).trim().at(-1), (await text(path)).trim().at(-1)].join("");
      assert.equal(await seen(), "AA");
      assert.equal((await status(desk, path)).item.published, false);
      for (const [body, publish, expected] of [
        ["B", true, "BB"],
        ["C", false, "BC"],
        ["D", true, "DD"],
        ["E", true, "EE"],
      ]) {
        await save(desk, { path, content: page("Story", body) });
        if (publish) await moveTo(desk, path, "published");
        assert.equal(await seen(), expected);
        const now = await status(desk, path);
        assert.equal(now.latest === now.default, publish);
      }
    });

    it("history tells each revision's author, state and message, newest first", async () => {
      const { reporter, editor, desk } = await makeSite({ engine });
      await save(reporter, { path, content: page("Budget passes") });
      await moveTo(reporter, path, "needs_review", { message: "Ready\n\nState: published" });
      await moveTo(editor, path, "published");
      await save(editor, { path, content: page("Budget passed") });
      const entries = await history(desk, path);
      assert.deepEqual(
        entries.map(({ commit, state, message, onLive }) => [commit.author.name, state.id, message, onLive]),
        [
          ["Editor", "draft", "Draft: Budget passed", false],
          ["Editor", "published", "Published: Budget passes", true],
          ["Reporter", "needs_review", "Ready\n\nState: published", false],
          ["Reporter", "draft", "Draft: Budget passes", false],
          ["Admin", "published", "Start the site", false],
        ],
      );
    });

    it("a run of auto-saves is one revision, whatever tags the repository has", async () => {
      const site = await makeSite({ engine });
      site.git("tag", "-a", "-m", "Launch", "launch");
      site.git("tag", "a-blob", `main:${path}`);
      let replaces;
      for (const body of ["a", "ab", "abc"]) {
        replaces = (await save(site.desk, { path, content: page("Budget", body), replaces })).seen;
      }
      assert.equal(site.git("rev-list", "--count", `main..${DRAFT}`), "1");
      assert.match(site.git("log", "-1", "--format=%B", DRAFT), /From-State: published\nState: draft/);
      assert.equal(await site.text(path), page("Budget", "abc"));
    });

    it("an auto-save never rewrites a revision that was pushed", async () => {
      const site = await makeSite({ engine });
      const { seen } = await save(site.desk, { path, content: page("One") });
      site.git("remote", "add", "origin", makeRepository());
      site.git("push", "-q", "origin", DRAFT);
      await save(site.desk, { path, content: page("Two"), replaces: seen });
      assert.equal(site.git("rev-parse", `${DRAFT}^`), seen);
    });
  });
}

describe("saving", () => {
  it("a draft over a published page leaves the live text, the checkout and the user's branch alone", async () => {
    const site = await makeSite();
    const live = site.git("rev-parse", "main");
    const item = await save(site.desk, { path, content: page("Budget passes") });
    assert.deepEqual([item.state.id, item.published, item.pending], ["draft", true, true]);
    assert.equal(describeState(item), "Draft · live version is older");
    assert.equal(site.git("rev-parse", "main", `${DRAFT}^`), `${live}\n${live}`);
    assert.equal(site.git("status", "--porcelain", "--branch"), "## main");
  });

  it("a live page that is only moved to Draft is said to be still live", async () => {
    const { desk } = await makeSite();
    assert.equal(describeState(await moveTo(desk, path, "draft")), "Draft · still live");
  });

  it("the same text makes no revision", async () => {
    const { desk } = await makeSite();
    assert.equal((await save(desk, { path, content: page("Budget") })).draft, undefined);
  });

  it("setting a field changes one line", async () => {
    const { desk } = await makeSite();
    await setFields(desk, { path, edits: [{ path: ["title"], value: "Cuts" }] });
    const changed = (await compare(desk, path)).patch.split("\n").filter((line) => /^[-+]\w/.test(line));
    assert.deepEqual(changed, ["-title: Budget", "+title: Cuts"]);
  });

  it("an auto-save replaces neither a transition nor someone else's save", async () => {
    const site = await makeSite();
    const theirs = await save(site.reporter, { path, content: page("One") });
    await save(site.editor, { path, content: page("Two"), replaces: theirs.seen });
    const submitted = await moveTo(site.editor, path, "needs_review");
    const item = await save(site.editor, { path, content: page("Three"), replaces: submitted.seen });
    assert.deepEqual([item.draft.line.length, item.state.id], [4, "needs_review"]);
  });

  it("a file over the limit is refused", async () => {
    const site = await makeSite();
    await assertRefused(site, () => save(site.desk, { path, content: Buffer.alloc(11 * 2 ** 20) }), "too-large");
  });

  it("a revert appends the old text as a draft", async () => {
    const site = await makeSite();
    const revision = site.git("rev-parse", "main");
    await save(site.desk, { path, content: page("Cuts") });
    await moveTo(site.desk, path, "published");
    const item = await revert(site.desk, { path, revision: revision.slice(0, 8) });
    assert.equal(item.state.id, "draft");
    assert.deepEqual([await site.text(path), await site.text(path, "live")], [page("Budget"), page("Cuts")]);
    await assertRefused(site, () => revert(site.desk, { path, revision: "0000000" }), "not-found");
  });
});

describe("new items", () => {
  it("a second item with the same title gets a path of its own", async () => {
    const { desk } = await makeSite();
    const next = async (title) => (await create(desk, { type: "article", title })).path;
    assert.deepEqual(
      [await next("Budget"), await next("BUDGET")],
      ["content/news/budget-2.md", "content/news/budget-3.md"],
    );
  });

  it("a title in Japanese or Persian only gives a usable file", async () => {
    const site = await makeSite();
    for (const title of ["市の予算", "بودجه شهر"]) {
      const { path } = await create(site.desk, { type: "article", title });
      assert.match(path, /^content\/news\/[^/.]+\.md$/);
      assert.equal((await moveTo(site.desk, path, "published")).title, title);
    }
    assert.equal(site.git("status", "--porcelain"), "");
  });

  it("a template's tokens are filled at any depth", async () => {
    const config = CONFIG.replace("    create:", '    template: { extra: { names: ["{slug}"] } }\n    create:');
    const { desk } = await makeSite({ config });
    const { latest } = await create(desk, { type: "article", title: "Night bus" });
    assert.deepEqual(latest.fields, { title: "Night bus", extra: { names: ["night-bus"] } });
  });
});

describe("acting on the revision that was seen", () => {
  it("the second of two people who draft one page never undoes the first", async () => {
    const site = await makeSite();
    const { seen: expect } = await site.item(path);
    await save(site.reporter, { path, content: page("First"), expect });
    await assertRefused(site, () => save(site.editor, { path, content: page("Second"), expect }), "stale", /Reporter/);
  });

  it("a publish is stale once the draft has changed", async () => {
    const site = await makeSite();
    const { seen: expect } = await save(site.desk, { path, content: page("Read") });
    await save(site.desk, { path, content: page("Unread") });
    await assertRefused(site, () => moveTo(site.desk, path, "published", { expect }), "stale");
  });

  it("a save is stale once the page was published, archived or hot-fixed", async () => {
    const site = await makeSite();
    const changes = [
      () => moveTo(site.desk, path, "published"),
      () => save(site.desk, { path, content: page("Fixed"), live: true }),
      () => moveTo(site.desk, path, "archived"),
    ];
    await save(site.desk, { path, content: page("Cuts") });
    for (const change of changes) {
      const { seen: expect } = await site.item(path);
      await change();
      await assertRefused(site, () => save(site.desk, { path, content: page("Late"), expect }), "stale");
    }
  });

  it("another item's publish makes nothing stale", async () => {
    const { desk, item } = await makeSite();
    const publishFerry = (title) => save(desk, { path: FERRY, content: page(title), live: true });
    const { seen } = await item(path);
    await publishFerry("One");
    const saved = await save(desk, { path, content: page("Cuts"), expect: seen });
    await publishFerry("Two");
    assert.equal((await moveTo(desk, path, "published", { expect: saved.seen })).state.id, "published");
  });

  it("the latest revision that status names is accepted after a plain merge of two edits", async () => {
    const site = await makeSite();
    onBranch(site, "side", () => commitFiles(site.folder, { [path]: page("Cuts") }));
    commitFiles(site.folder, { [path]: page("Budget").replace("Last", "End") });
    site.git("merge", "-q", "side");
    const { latest } = await status(site.desk, path);
    assert.equal(await site.text(path, latest), page("Cuts").replace("Last", "End"));
    assert.equal((await save(site.desk, { path, content: page("Next"), expect: latest })).title, "Next");
  });
});

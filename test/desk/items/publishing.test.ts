import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "../../../src/desk/check/check";
import { move } from "../../../src/desk/items/move";
import { remove } from "../../../src/desk/items/remove";
import { history } from "../../../src/desk/items/revisions";
import { save } from "../../../src/desk/items/save";
import { compare } from "../../../src/desk/items/show";
import { transition, unpublish } from "../../../src/desk/items/transition";
import { list } from "../../../src/desk/lists/list";
import { DEFAULT_WORKFLOWS } from "../../../src/rules/workflow/default-workflow";
import { commitFiles, writeFiles } from "../../support/git";
import {
  ABOUT,
  assertRefused,
  BUDGET,
  CONFIG,
  FEATURING,
  FERRY,
  makeSite,
  moveTo,
  onBranch,
  openDesk,
  page,
} from "../../support/site";

const path = BUDGET;
const both = [{ path: BUDGET }, { path: FERRY }];
const BROKEN = "---\ntitle: Fine\ntags: [open\n---\n";
const filesIn = (site, ...folders) =>
  site
    .git("ls-files", ...folders)
    .split("\n")
    .filter(Boolean);

for (const engine of ["system", "embedded"]) {
  describe(`publishing (${engine})`, () => {
    it("is one commit with the live tip and the drafts as parents, and a trailer group for each item", async () => {
      const site = await makeSite({ engine });
      const parents = [site.git("rev-parse", "main")];
      for (const { path } of both) {
        await save(site.desk, { path, content: page("New") });
        parents.push((await moveTo(site.desk, path, "needs_review")).seen);
      }
      await transition(site.editor, { items: both, to: "published", message: "Morning edition" });
      assert.equal(site.git("log", "-1", "--format=%P"), parents.join(" "));
      assert.equal(
        site.git("log", "--first-parent", "--format=%an: %s"),
        "Editor: Morning edition\nAdmin: Start the site",
      );
      const group = ({ path }) => `Item: ${path}\nFrom-State: needs_review\nState: published\nTransition: publish\n`;
      assert.equal(site.git("log", "-1", "--format=%(trailers:only)"), both.map(group).join(""));
      assert.equal(site.git("diff", "--name-only", "main^", "main"), `${BUDGET}\n${FERRY}`);
      assert.equal(site.git("branch", "--list", "drafts/*") + site.git("status", "--porcelain"), "");
      site.git("fsck", "--strict");
    });

    it("an archived item is default, unpublished and offline, until it is restored", async () => {
      const site = await makeSite({ engine });
      const item = await moveTo(site.desk, path, "archived");
      assert.deepEqual([item.state.id, item.published, item.draft], ["archived", false, undefined]);
      assert.deepEqual(filesIn(site, path, ".copydesk/offline"), [`.copydesk/offline/${path}.archived`]);
      assert.equal(await site.text(path, "default"), page("Budget"));
      await moveTo(site.desk, path, "published");
      assert.deepEqual(filesIn(site, path, ".copydesk/offline"), [path]);
      const states = (await history(site.desk, path)).map(({ state }) => state.id);
      assert.deepEqual(states, ["published", "archived", "published"]);
    });

    it("uncommitted work in the way refuses the whole, and the rest of the checkout is never touched", async () => {
      const site = await makeSite({ engine });
      writeFiles(site.folder, { [FERRY]: "Mine", [ABOUT]: "Staged" });
      site.git("add", ABOUT);
      await assertRefused(
        site,
        () => transition(site.desk, { items: both, to: "archived" }),
        "dirty-worktree",
        /ferry/,
      );
      await moveTo(site.desk, BUDGET, "archived");
      assert.equal(site.git("status", "--porcelain"), ` M ${FERRY}\nM  ${ABOUT}`);
    });

    it("two items published at the same moment both go live", async () => {
      const site = await makeSite({ engine });
      for (const { path } of both) await save(site.desk, { path, content: page("New") });
      const other = await openDesk(site.folder, engine);
      await Promise.all([moveTo(site.desk, BUDGET, "published"), moveTo(other, FERRY, "published")]);
      for (const { path } of both) assert.equal(await site.text(path, "live"), page("New"));
    });
  });
}

describe("publishing", () => {
  it("a transition without an edit is a commit with an unchanged tree", async () => {
    const site = await makeSite();
    const saved = await save(site.desk, { path, content: page("Cuts") });
    const { draft } = await moveTo(site.desk, path, "Needs Review");
    assert.deepEqual([draft.tip.tree, draft.tip.parents], [saved.draft.tip.tree, [saved.seen]]);
  });

  it("a broken file is listed with its problem, saves as a draft, and holds back all that go with it", async () => {
    const site = await makeSite({ files: { [ABOUT]: BROKEN } });
    assert.deepEqual(
      (await list(site.desk)).map(({ problems }) => problems.length),
      [0, 0, 1],
    );
    await save(site.desk, { path: BUDGET, content: page("Cuts") });
    await save(site.desk, { path: FERRY, content: BROKEN });
    assert.deepEqual(
      (await check(site.desk)).map(({ path }) => path),
      [FERRY, ABOUT],
    );
    const publish = () => transition(site.desk, { items: both, to: "published" });
    await assertRefused(site, publish, "invalid-content", /ferry\.md.*line \d/);
  });

  it("no item moves if one of them has no such transition", async () => {
    const site = await makeSite();
    await save(site.desk, { path, content: page("Cuts") });
    await assertRefused(site, () => transition(site.desk, { items: both, to: "needs_review" }), "no-transition");
    await assertRefused(site, () => moveTo(site.desk, path, "archived"), "no-transition", /unpublish/);
    await assertRefused(site, () => moveTo(site.desk, path, "spiked"), "no-transition", /needs_review/);
  });

  it("someone on another branch stays there, with their files as they were", async () => {
    const site = await makeSite();
    site.git("switch", "-q", "-c", "redesign");
    await save(site.desk, { path, content: page("Cuts") });
    await moveTo(site.desk, path, "published");
    assert.equal(site.git("status", "--porcelain", "--branch"), "## redesign");
    assert.equal(readFileSync(join(site.folder, path), "utf8"), page("Budget"));
    assert.equal(await site.text(path, "live"), page("Cuts"));
  });

  it("an archived item goes through review at its own path while the live branch keeps it offline", async () => {
    const site = await makeSite();
    await moveTo(site.desk, path, "archived");
    await moveTo(site.desk, path, "draft");
    assert.equal((await moveTo(site.desk, path, "needs_review")).state.id, "needs_review");
    assert.equal(site.git("show", `drafts/${path}:${path}`) + "\n", page("Budget"));
    assert.equal(existsSync(join(site.folder, path)), false);
    await moveTo(site.desk, path, "published");
    assert.deepEqual(filesIn(site, path, ".copydesk/offline"), [path]);
  });

  for (const [hidden, shown] of [
    ["draft: true", "draft: false"],
    ["published: false", "published: true"],
  ]) {
    it(`a page with "${hidden}" is a draft, and publishing clears the flag`, async () => {
      const site = await makeSite({ files: { [path]: page(`Budget\n${hidden}`) } });
      const item = await site.item(path);
      assert.deepEqual([item.state.id, item.published], ["draft", false]);
      await moveTo(site.desk, path, "needs_review");
      assert.equal((await moveTo(site.desk, path, "published")).published, true);
      assert.equal(await site.text(path), page(`Budget\n${shown}`));
    });
  }

  it("each type follows its own workflow, and one without an archive takes pages down to its first state", async () => {
    const workflows = `${DEFAULT_WORKFLOWS}quick:
  initial: idea
  states: { idea: {}, out: { published: true } }
  transitions: { edit: { from: [idea, out], to: idea }, release: { from: idea, to: out } }
`;
    const site = await makeSite({ workflows, config: CONFIG.replace(/editorial\n$/, "quick\n") });
    assert.deepEqual(
      (await list(site.desk)).map(({ state }) => state.id),
      ["published", "published", "out"],
    );
    await assertRefused(site, () => moveTo(site.desk, ABOUT, "published"), "no-transition");
    await unpublish(site.desk, { path: ABOUT });
    assert.deepEqual(filesIn(site, ABOUT, ".copydesk/offline"), [`.copydesk/offline/${ABOUT}.idea`]);
    assert.equal((await moveTo(site.desk, ABOUT, "out")).published, true);
  });

  it("a second published state is read back from history, and follows a reset", async () => {
    const site = await makeSite({ workflows: FEATURING });
    await moveTo(site.desk, path, "featured");
    const featured = async (desk) => (await list(desk, { state: "featured" })).map(({ path }) => path);
    assert.deepEqual([await featured(site.desk), await featured(await openDesk(site.folder))], [[path], [path]]);
    site.git("reset", "-q", "--hard", "main^");
    assert.deepEqual(await featured(site.desk), []);
  });
});

describe("page bundles", () => {
  const path = "content/news/harbour/index.md";
  const [photo, map] = ["content/news/harbour/boats.jpg", "content/news/harbour/img/map.png"];
  const files = { [path]: page("Harbour"), [photo]: "boats" };

  it("an image added to a draft is not on the live branch until the draft is", async () => {
    const site = await makeSite({ files });
    await save(site.desk, { path, content: page("Harbour map") });
    onBranch(site, `drafts/${path}`, () => commitFiles(site.folder, { [map]: "map" }));
    assert.deepEqual((await compare(site.desk, path)).files, [{ path: map, change: "added" }]);
    assert.deepEqual(filesIn(site, map), []);
    await moveTo(site.desk, path, "published");
    assert.deepEqual(filesIn(site, map), [map]);
  });

  it("images go offline, come back and move with their page", async () => {
    const site = await makeSite({ files });
    await moveTo(site.desk, path, "archived");
    assert.deepEqual(filesIn(site, "*.jpg*"), [`.copydesk/offline/${photo}.archived`]);
    await assertRefused(site, () => move(site.desk, { path, to: "content/news/port.md" }), "invalid-path");
    await move(site.desk, { path, to: "content/news/port/index.md" });
    await moveTo(site.desk, path, "published");
    assert.deepEqual(filesIn(site, "*.jpg*"), ["content/news/port/boats.jpg"]);
  });

  it("saving text over a proposed deletion keeps the images", async () => {
    const site = await makeSite({ files });
    await remove(site.desk, { path });
    await save(site.desk, { path, content: page("Kept") });
    await moveTo(site.desk, path, "published");
    assert.deepEqual(filesIn(site, photo), [photo]);
  });

  it("an index beside other pages owns none of the images", async () => {
    const site = await makeSite({ files: { ...files, "content/news/harbour/tides.md": page("Tides") } });
    await moveTo(site.desk, path, "archived");
    assert.deepEqual(filesIn(site, "*.jpg*"), [photo]);
  });
});

import assert from "node:assert/strict";
import { existsSync, readFileSync, readlinkSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { create } from "../../../src/desk/items/create";
import { move } from "../../../src/desk/items/move";
import { remove } from "../../../src/desk/items/remove";
import { save } from "../../../src/desk/items/save";
import { blockersOf } from "../../../src/desk/releases/blockers";
import { addToRelease, removeFromRelease } from "../../../src/desk/releases/change-release";
import { previewRelease } from "../../../src/desk/releases/export-site";
import { publishRelease } from "../../../src/desk/releases/publishing";
import { listReleases, requireRelease } from "../../../src/desk/releases/read-releases";
import { rollBackRelease } from "../../../src/desk/releases/rollback";
import { scratchFolder } from "../../support/git";
import { ABOUT, assertRefused, BUDGET, cli, FERRY, makeSite, page } from "../../support/site";
import { makeServer } from "../../support/team";

const name = "Spring";
const write = (desk, path, text, more = {}) => save(desk, { path, content: text, ...more });
const add = (desk, ...paths) => addToRelease(desk, { name, items: paths.map((path) => ({ path })) });
const blockers = async (desk) => {
  const context = await desk.begin();
  const members = await blockersOf(context, (await requireRelease(context, name, "open")).items);
  return members.map((member) => member.blockers.map(({ code }) => code));
};

async function threeDrafts() {
  const site = await makeSite({ people: true });
  for (const path of [BUDGET, FERRY, ABOUT]) await write(site.editor, path, page("Spring"));
  await add(site.editor, BUDGET, FERRY, ABOUT);
  return site;
}

describe("releases", () => {
  it("a release of three items with one in conflict publishes none", async () => {
    const site = await threeDrafts();
    await write(site.editor, FERRY, page("Hot-fix"), { live: true });
    assert.deepEqual(await blockers(site.editor), [[], ["conflict"], []]);
    await assertRefused(site, publishRelease(site.editor, { name }), "conflict", /ferry/);

    await removeFromRelease(site.editor, { name: " SPRING", items: [{ path: FERRY }] });
    const before = site.git("rev-parse", "main");
    await publishRelease(site.editor, { name });
    assert.equal(site.git("rev-parse", "main^"), before);
    assert.deepEqual(site.git("diff", "--name-only", before, "main").split("\n"), [BUDGET, ABOUT]);
    assert.match(site.git("log", "-1", "--format=%(trailers:key=Release)"), /^Release: Spring$/m);
  });

  it("shows each item's own blockers, and asks for access to the draft", async () => {
    const site = await threeDrafts();
    for (const path of [BUDGET, ABOUT]) await write(site.editor, path, "---\ntitle: [\n---\n");
    assert.deepEqual(await blockers(site.editor), [["invalid-content"], [], ["invalid-content"]]);
    assert.deepEqual((await blockers(site.reporter))[1], ["not-permitted"]);
    await assertRefused(site, removeFromRelease(site.reporter, { name, items: [{ path: FERRY }] }), "not-permitted");
  });

  it("keeps a name as text, on the command line too", async () => {
    const site = await threeDrafts();
    const odd = '"Été" $(x) State: published';
    await addToRelease(site.editor, { name: odd.replace(" State", "\nState"), items: [{ path: FERRY }] });
    const { json } = await cli(site.folder, ["release", "status", odd, "--json"]);
    assert.deepEqual([json.name, json.ready, json.items.map(({ state }) => state)], [odd, true, ["draft"]]);
    await assertRefused(site, addToRelease(site.editor, { name: " ", items: [{ path: FERRY }] }), "usage");
  });

  it("exports the site as it would be, without links that lead outside", async () => {
    const site = await threeDrafts();
    symlinkSync("../outside", join(site.folder, "away"));
    symlinkSync("content/news", join(site.folder, "near"));
    site.git("add", ".");
    site.git("commit", "-qm", "Add links");
    const folder = join(scratchFolder(), "preview");
    assert.deepEqual((await previewRelease(site.reporter, { name, folder })).leftOut, ["away"]);
    assert.equal(readFileSync(join(folder, ABOUT), "utf8"), page("Spring"));
    assert.equal(readlinkSync(join(folder, "near")), "content/news");
    assert.ok(!existsSync(join(folder, ".git")));
    await assertRefused(site, previewRelease(site.editor, { name, folder }), "already-exists");
  });

  it("refuses by name to roll back over later work", async () => {
    const site = await threeDrafts();
    await publishRelease(site.editor, { name });
    await assertRefused(site, rollBackRelease(site.reporter, { name }), "not-permitted");
    await write(site.editor, FERRY, page("Later"), { live: true });
    await assertRefused(site, rollBackRelease(site.editor, { name }), "conflict", /ferry\.md changed/);
  });

  it("rolls back an edit, a new page, a move and a deletion in one commit that the hook accepts", async () => {
    const LINKS = "content/pages/links.md";
    const server = await makeServer({ hook: true, files: { [LINKS]: page("Links", "[Ferry](../news/ferry.md)\n") } });
    const [editor, admin] = [await server.clone("editor"), await server.clone("admin")];
    const { desk } = editor;
    const before = server.git("rev-parse", "main:content");
    await write(desk, BUDGET, page("Spring"));
    const { path } = await create(desk, { type: "article", title: "New" });
    await move(desk, { path: FERRY, to: "content/news/boat.md" });
    await remove(desk, { path: ABOUT });
    await add(desk, BUDGET, path, FERRY, ABOUT);
    await publishRelease(desk, { name });
    // The server moves on, so the publication is replayed.
    admin.git("commit", "-q", "--allow-empty", "-m", "Elsewhere");
    admin.git("push", "-q");
    assert.deepEqual((await editor.sync()).notices, []);
    assert.match(server.git("show", `main:${LINKS}`), /boat/);

    const published = server.git("rev-parse", "main");
    await rollBackRelease(desk, { name });
    assert.deepEqual((await editor.sync()).notices, []);
    assert.deepEqual([server.git("rev-parse", "main^"), server.git("rev-parse", "main:content")], [published, before]);
    assert.equal((await editor.item(path)).state.id, "archived");
    assert.equal((await listReleases(await desk.catalog.snapshot()))[0].state, "rolled-back");
    await assert.rejects(rollBackRelease(desk, { name }), /already/);
  });
});

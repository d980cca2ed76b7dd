import assert from "node:assert/strict";
import { DEFAULT_WORKFLOWS } from "../../../src/rules/workflow/default-workflow";
import { guarded } from "../../support/pushes";
import { heldBy, sectionedSite } from "../../support/sections";
import { ABOUT, BUDGET, CONFIG, FERRY, makeSite, page, PEOPLE } from "../../support/site";

const [PEOPLE_FILE, WORKFLOWS_FILE] = [".copydesk/people.yml", ".copydesk/workflows.yml"];
const PROMOTED = { [PEOPLE_FILE]: PEOPLE.replace("roles: [reporter]", "roles: [admin]") };
const MINE = { [BUDGET]: page("Mine") };

describe("verify, of the live branch,", () => {
  it("refuses its rewriting and its deletion, even by an administrator", async () => {
    const site = await guarded();
    site.commit("admin", "main", MINE);
    assert.equal(await site.push("admin", () => site.commit("admin", "main", {}, { from: "main^" })), "rewritten");
    assert.equal(await site.push("admin", () => site.git("branch", "-D", "main")), "rewritten");
  });

  it("judges each commit, so a later one does not excuse it, and judges no other branch", async () => {
    const site = await guarded();
    const undone = () => [MINE, { [BUDGET]: page("Budget") }].forEach((each) => site.commit("reporter", "main", each));
    assert.equal(await site.push("reporter", undone), "not-permitted");
    assert.equal(await site.push("reporter", () => site.commit("editor", "next", MINE, { from: "main" })), "accepted");
  });

  it("counts a push after a plain pull as one change by the merge's author, under the server's rules", async () => {
    const site = await guarded();
    const demoted = { [PEOPLE_FILE]: PEOPLE.replace("roles: [editor]", "roles: [reporter]") };
    site.commit("admin", "main", demoted);
    const pulled = (role) =>
      site.push(role, () => {
        const server = site.git("rev-parse", "main");
        site.commit("editor", "main", MINE, { from: "main^" });
        site.commit(role, "main", demoted, { merge: server });
      });
    assert.deepEqual([await pulled("editor"), await pulled("admin")], ["not-permitted", "accepted"]);
  });

  it("believes the pusher by address or login, and anyone else only while no proof is asked", async () => {
    const people = PEOPLE.replace("roles: [editor]", "roles: [editor], logins: [desk]").replace(
      "roles: [admin]",
      `roles: [admin], keys: ["ssh-ed25519 ${"A".repeat(68)}"]`,
    );
    const site = await guarded(makeSite({ people }));
    const judge = async (evidence, author = "editor", files = MINE) => {
      const { refusals, judged, unproven } = await site.verdict(evidence, () => site.commit(author, "main", files));
      return refusals[0]?.code ?? `${judged} judged, ${unproven} unproven`;
    };
    assert.equal(await judge({ pusher: " Desk " }), "1 judged, 0 unproven");
    assert.equal(await judge({ pusher: "reporter@example.org" }), "unproven-author");
    assert.equal(await judge({}), "1 judged, 1 unproven");
    assert.equal(await judge({ requireProof: true }), "unproven-author");
    assert.equal(await judge({}, "admin"), "unproven-author");
    assert.equal(await judge({ trusting: true }, "admin"), "1 judged, 0 unproven");
    assert.equal(await judge({ requireProof: true }, "editor", { "layouts/a.html": "" }), "1 judged, 0 unproven");
  });

  it("takes administer for anything in .copydesk, in any letter case", async () => {
    const site = await guarded();
    for (const files of [PROMOTED, { ".Copydesk/people.yml": "" }, { ".copydesk/offline/stray.txt": "" }])
      assert.equal(await site.pushLive("editor", files), "not-permitted");
    assert.equal(await site.pushLive("admin", PROMOTED), "accepted");
  });

  it("refuses to remove a state that an item is in, unless the same commit removes the item", async () => {
    const archived = ".copydesk/offline/content/news/old.md.archived";
    const site = await guarded(makeSite({ people: true, files: { [archived]: page("Old") } }));
    const files = { [WORKFLOWS_FILE]: DEFAULT_WORKFLOWS.replace(/^.*archived.*\n/gm, "") };
    assert.equal(await site.pushLive("admin", files), "in-use");
    assert.equal(await site.pushLive("admin", { ...files, [archived]: null }), "accepted");
  });

  it("opens nothing while the rules are broken: only a proven administrator may push", async () => {
    const site = await guarded();
    site.commit("admin", "main", { [WORKFLOWS_FILE]: "[" });
    const mended = { [WORKFLOWS_FILE]: DEFAULT_WORKFLOWS };
    assert.equal(await site.pushLive("editor", MINE), "not-permitted");
    assert.equal(await site.push("editor", () => site.commit("admin", "main", mended)), "unproven-author");
    assert.equal(await site.pushLive("admin", mended), "accepted");
  });

  it("takes only a change of the rules where they have never been readable", async () => {
    const site = await guarded(makeSite({ workflows: "[" }));
    const mended = { [WORKFLOWS_FILE]: DEFAULT_WORKFLOWS };
    assert.equal(await site.pushLive("editor", { ...mended, ...MINE }), "invalid-config");
    assert.equal(await site.pushLive("editor", mended), "accepted");
  });

  it("counts a bundle's picture, and a pasted one that a page shows, as that page's", async () => {
    const [bundled, pasted] = ["content/news/fair/photos/a.png", "static/media/a-012345abcd.png"];
    const files = {
      "content/news/fair/index.md": page("Fair"),
      [bundled]: "a",
      [FERRY]: page("Ferry", "![](/media/a-012345abcd.png)\n"),
      [pasted]: "a",
    };
    const config = `${CONFIG}media: { folder: static/media, url: /media }\n`;
    const site = await guarded(makeSite({ people: true, config, files }));
    assert.equal(await site.pushLive("reporter", { [bundled]: "b" }), "not-permitted");
    assert.equal(await site.pushLive("reporter", { [pasted]: "b" }), "not-permitted");
    assert.equal(await site.pushLive("reporter", { "content/news/fair/a.js": "", "static/b.png": "" }), "accepted");
  });

  it("takes the right to edit a queue, and only published items for it", async () => {
    const queue = (...paths) => ({ "data/picks.json": JSON.stringify(paths) });
    const config = `${CONFIG}queues: { picks: { file: data/picks.json } }\n`;
    const site = await guarded(makeSite({ people: true, config }));
    const [tip, hidden] = ["content/news/tip.md", "---\ndraft: true\n---\n"];
    assert.equal(await site.pushLive("editor", { ...queue(BUDGET), ...MINE }), "not-permitted");
    assert.equal(await site.pushLive("admin", { ...queue(BUDGET, tip), [tip]: page("Tip") }), "accepted");
    assert.equal(await site.pushLive("admin", { ...queue(tip), [tip]: hidden, ...MINE }), "invalid-content");
    site.commit("admin", "main", { [ABOUT]: hidden });
    assert.equal(await site.pushLive("admin", queue(ABOUT)), "invalid-content");
  });

  it("takes administer for the entries of a menu that gives sections, and not for the rest of its file", async () => {
    const menu = (name, entry) => ({ "mkdocs.yml": `site_name: ${name}\nnav:\n  - ${entry}: news/budget.md\n` });
    const schemes = { desk: { by: "menu", menu: "mkdocs.yml", ...heldBy("staff") } };
    const site = await guarded(sectionedSite(schemes, menu("Site", "News")));
    assert.equal(await site.pushLive("staff", menu("Site", "Sport")), "not-permitted");
    assert.equal(await site.pushLive("staff", menu("Renamed", "News")), "accepted");
  });
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { create } from "../../src/desk/items/create";
import { commitFiles, git } from "../support/git";
import { eventually } from "./support";
import {
  append,
  become,
  elsewhere,
  goTo,
  newsroom,
  openSite,
  showsStatus,
  showsText,
  tidy,
  under,
} from "./support/newsroom";

const FESTIVAL = "Film festival picks a home-made opener";
const POST = "Post offices win a two-year reprieve";
const MUSEUM = "Museum finds a lost map of the estuary";
const BREAKFAST = "Free breakfast clubs reach village schools";

describe("sections in VS Code", () => {
  let site, editor, workflow, sections, folder;
  before(async () => {
    site = await openSite(await newsroom("culture"), { size: { width: 1500, height: 1700 } });
    ({ editor, workflow, folder } = site);
    sections = editor.view("Sections");
  });
  after(() => editor.close());
  beforeEach(() => tidy(editor));
  const rowOf = (title) => workflow.pane.locator(".monaco-list-row", { hasText: title });
  const isLocked = async (title) => (await rowOf(title).locator(".codicon-lock").count()) > 0;
  const describes = (view, label, pattern) =>
    eventually(async () => assert.match((await view.rows()).find((row) => row.label === label).description, pattern));
  const draft = (name) => git(folder, "show", `drafts/content/news/${name}.md:content/news/${name}.md`);
  const refs = () => git(folder, "for-each-ref");
  const staysReadOnly = async () => {
    await eventually(() => editor.isReadOnly());
    const before = await editor.editorText();
    await editor.type("x");
    await editor.page.locator(".monaco-editor-overlaymessage", { hasText: /read-only/ }).waitFor();
    assert.equal(await editor.editorText(), before);
  };

  it("the Sections tree shows counts, items, and grants with where they come from", async () => {
    await sections.expand("Culture");
    await describes(sections, "Culture", /^4 · yours$/);
    await describes(sections, "National", /^4$/);
    await describes(sections, MUSEUM, /^Draft/);
    await sections.expand("Film");
    await sections.pane.locator(".monaco-list-row[aria-level='4']", { hasText: "Editors and roles" }).click();
    await describes(sections, "Culture editor", /^from Culture · culture@example.org$/);
    await describes(sections, "Staff editor", /^from News desks · role$/);
    await editor.screenshot("sections-tree");
  });

  it("the Culture editor sees why a National article is read-only, and is refused with a way to check", async () => {
    const queue = await under(workflow, "Needs review");
    assert.equal(queue.length, 5);
    for (const title of queue) assert.equal(await isLocked(title), title !== FESTIVAL, title);
    assert.deepEqual(await workflow.contextMenuLabels(POST), [
      "Open Latest Revision",
      "Review Draft",
      "Preview Live and Draft",
      "Copy Address",
      "Check Permissions…",
    ]);
    await workflow.click(POST);
    const reason = /it is in National, and your section is Culture\. Ask National editor \(national@example.org\)/;
    await editor.page.locator(".codelens-decoration").getByText(reason).waitFor();
    await staysReadOnly();
    const before = refs();
    await editor.command("Copydesk: Publish");
    const refusal = await editor.notification(reason);
    await editor.screenshot("sections-read-only");
    await refusal.click("Check Permissions");
    const publish = editor.webview().locator("details", { hasText: /^Publish Refused/ });
    assert.match(
      await publish.innerText(),
      /Passed[^]*Failed[^]*add culture@example.org to desk.children.national.editors/,
    );
    await editor.screenshot("sections-permissions");
    assert.equal(refs(), before);
  });

  it("My Sections leaves Culture's queue, from which its editor publishes", async () => {
    await workflow.clickButton("Show Only My Sections");
    await eventually(async () => assert.deepEqual(await under(workflow, "Needs review"), [FESTIVAL]));
    await describes(workflow, FESTIVAL, /^Film, via Culture/);
    await eventually(async () => assert.equal((await sections.rows())[0].label, "Culture"));
    await workflow.click(FESTIVAL);
    await showsStatus(editor, "Needs review · not live");
    await editor.screenshot("sections-mine");
    await editor.titleButton("Publish");
    await editor.dialog("Publish");
    await describes(workflow, "Needs review", /^0$/);
    assert.equal(git(folder, "log", "-1", "--format=%ae %s", "main"), `culture@example.org Published: ${FESTIVAL}`);
    await workflow.clickButton("Show All Sections");
    await describes(workflow, "Needs review", /^4$/);
  });

  it("New Content offers only the person's sections, and a section's row starts an item there", async () => {
    await editor.command("Copydesk: New Content…");
    assert.deepEqual(await editor.pickLabels(), ["Culture", "Culture › Film"]);
    await editor.press("Escape");
    await sections.inlineAction("Culture", "New Content Here…");
    await editor.input("Choir seeks tenors");
    await showsText(editor, "section: culture\n");
    await describes(sections, "Culture", /^5/);
  });

  it("staff assign a section to several selected items", async () => {
    await become(site, "editor");
    await eventually(async () => !(await isLocked(BREAKFAST)));
    await workflow.click(MUSEUM);
    await showsText(editor, MUSEUM);
    await workflow.select(BREAKFAST);
    await workflow.contextMenu(BREAKFAST, "Assign Section…");
    await editor.pick("Politics");
    await editor.notification("2 items are now in Politics");
    assert.match(draft("museum-finds-a-lost-map-of-the-estuary"), /section: politics/);
    assert.match(draft("free-breakfast-clubs-reach-village-schools"), /section: politics/);
  });

  it("View As shows another person's trees, and refuses every write until it is stopped", async () => {
    await goTo(editor, POST);
    await editor.command("Copydesk: View As…");
    await editor.pick("National editor");
    await showsStatus(editor, "Viewing as National editor · Stop");
    await eventually(async () => (await isLocked(MUSEUM)) && !(await isLocked(POST)));
    assert.match(await workflow.text(), /Viewing as National editor/);
    await editor.page.getByText("who may edit this").waitFor();
    await staysReadOnly();
    const before = refs();
    await editor.command("Copydesk: Discard Draft…");
    const refusal = await editor.notification("Nothing can be changed while you view the site as National editor");
    await editor.screenshot("sections-view-as");
    const written = editor.evaluate(({ window, workspace }) =>
      workspace.fs.writeFile(window.activeTextEditor.document.uri, Buffer.from("Overwritten")),
    );
    await assert.rejects(written, /read-?only|Nothing can be changed/i);
    assert.equal(refs(), before);
    await refusal.click("Stop Viewing As");
    await eventually(async () => !(await isLocked(MUSEUM)) && !(await editor.statusBar()).includes("Viewing as"));
    await append(editor, "Mine again.");
    await editor.press("ControlOrMeta+S");
    await eventually(() => assert.match(draft("post-offices-win-a-two-year-reprieve"), /Mine again\.$/));
  });

  it("Check Permissions answers for a role and a task, and shows a title with markup as text", async () => {
    await editor.command("Copydesk: Check Permissions…");
    await editor.pick("Role: Reporter");
    await editor.pick("Author");
    await eventually(async () => assert.deepEqual(await editor.pickLabels(), ["Article", "Bio", "Location", "Page"]));
    await editor.toggle();
    await editor.webview().getByText('add "create page" to roles.reporter.can').waitFor();
    assert.deepEqual(await editor.webview().locator("summary").allTextContents(), [
      "Article Allowed",
      "Bio Refused",
      "Location Refused",
      "Page Refused",
    ]);

    const title = "<b>Bold</b> & <i>co</i>";
    await elsewhere(folder, "admin", (desk) => create(desk, { type: "page", title }));
    await workflow.contextMenu(title, "Check Permissions…");
    await editor.pick("Me");
    await editor.webview().getByRole("heading", { name: title }).waitFor();
  });

  it("disabled sections and unassigned items are marked", async () => {
    const text = readFileSync(join(folder, ".copydesk/sections.yml"), "utf8");
    commitFiles(folder, {
      ".copydesk/sections.yml": text.replace("label: Film", "enabled: false"),
      "content/news/stray.md": "---\ntitle: Stray\n---\n",
    });
    await sections.expand("Culture");
    await describes(sections, "Film", /disabled/);
    assert.ok((await under(sections, "Culture")).includes(FESTIVAL));
    await sections.collapse("Culture");
    await describes(sections, "Unassigned", /^1 · open/);
  });

  it("another extension's scheme governs content from when it is registered until it is disposed", async () => {
    const scheme = "{ by: acme.tag, options: { tag: government }, children: { state: { roles: [editor] }, rest: {} } }";
    commitFiles(folder, { ".copydesk/sections.yml": `topic: ${scheme}\n` });
    await eventually(() => isLocked(POST));
    const refusals = await editor.evaluate(({ extensions }) => {
      const { exports } = extensions.getExtension("copydesk.copydesk");
      const api = exports.getAPI(1);
      const plugin = {
        id: "acme.tag",
        sectionsOf: ({ fields }, { tag }) => [fields.tags?.includes(tag) ? "state" : "rest"],
      };
      globalThis.acmeScheme = api.registerSectionScheme(plugin);
      const attempts = [
        () => exports.getAPI(2),
        () => api.registerSectionScheme(plugin),
        () => api.registerSectionScheme({ id: "field" }),
      ];
      return attempts.map((attempt) => {
        try {
          return attempt();
        } catch (error) {
          return error.message;
        }
      });
    });
    assert.match(refusals.join("\n"), /no API version 2.*\n.*registered already.*\n.*needs an id with a dot/);
    await describes(sections, "State", /^2 · yours$/);
    await eventually(async () => !(await isLocked(POST)) && (await isLocked(MUSEUM)));
    await editor.evaluate(() => globalThis.acmeScheme.dispose());
    await eventually(() => isLocked(POST));
    await describes(sections, "Section unclear", /^\d+/);
  });
});

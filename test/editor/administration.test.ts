import assert from "node:assert/strict";
import { parse } from "yaml";
import { git } from "../support/git";
import { siteFolder } from "../support/site";
import { eventually } from "./support";
import { append, isClean, openSite, tidy } from "./support/newsroom";

const FILE = ".copydesk/sections.yml";

describe("administration in VS Code", () => {
  let editor, folder;
  before(async () => {
    const files = { [FILE]: "desk:\n  children:\n    culture:\n" };
    ({ editor, folder } = await openSite(siteFolder({ people: true, files })));
  });
  after(() => editor.close());
  beforeEach(() => tidy(editor));
  const live = (name) => parse(git(folder, "show", `main:.copydesk/${name}.yml`));
  const pick = (label) => () => editor.pick(label);
  const input = (text) => () => editor.input(text);
  const toggle =
    (...labels) =>
    () =>
      editor.toggle(...labels);
  const remove = () => editor.dialog("Remove");
  /** Runs a command of the palette with these answers, and asserts that it made one commit. */
  const administer = async (title, ...answers) => {
    const before = git(folder, "rev-parse", "main");
    await editor.command(`Copydesk: ${title}`);
    for (const answer of answers) await answer();
    await editor.settled();
    assert.equal(git(folder, "rev-list", "--count", `${before}..main`), "1", `The commits of ${title}`);
  };
  const committed = (pattern) => eventually(async () => assert.match(git(folder, "show", `main:${FILE}`), pattern));
  const underlined = (pattern) =>
    eventually(async () => {
      const found = await editor.evaluate(({ languages }) =>
        languages
          .getDiagnostics()
          .flatMap(([, list]) => list.map((each) => `${each.range.start.line + 1}: ${each.message}`)),
      );
      assert.match(found.join("\n"), pattern);
    });

  it("adds a section from the hub and grants it, by picking", async () => {
    await editor.command("Copydesk: Administer…");
    await editor.pick("Add Section…");
    await editor.pick("Culture");
    await editor.input("Film", "The new section's name");
    await committed(/film:\n +label: Film/);
    await editor.command("Copydesk: Grant Section…");
    await editor.toggle("Culture › Film");
    await editor.toggle("Freelancer");
    await committed(/freelancer@example.org/);
  });

  it("lists the site's problems", async () => {
    await editor.command("Copydesk: Check Site");
    await underlined(/3: Culture has no editors/);
  });

  it("underlines a hand edit as it is typed, and applies it once it is mended", async () => {
    await editor.openFile(FILE);
    await append(editor, "region: { by: files, roles: admi }");
    await underlined(/There is no role "admi"/);
    await editor.screenshot("configuration-problem");
    for (const key of ["ArrowLeft", "ArrowLeft", "n"]) await editor.press(key);
    await editor.titleButton("Apply Configuration");
    await committed(/roles: admin/);
    await isClean(folder);
  });

  it("revokes, renames, disables, enables, moves and removes a section", async () => {
    const sections = () => live("sections").desk.children;
    await administer("Revoke Section…", pick("Culture › Film"), toggle("Freelancer"));
    assert.deepEqual(sections().culture.children.film.editors ?? [], []);
    await administer("Rename Section…", pick("Culture › Film"), input("Cinema"));
    assert.equal(sections().culture.children.film.label, "Cinema");
    await administer("Disable Section…", pick("Culture › Cinema"));
    assert.equal(sections().culture.children.film.enabled, false);
    await administer("Enable Section…", pick("Culture › Cinema"));
    assert.equal(sections().culture.children.film.enabled, undefined);
    await administer("Move Section…", pick("Culture › Cinema"), pick("Desk"), pick("Before Culture"));
    assert.deepEqual(Object.keys(sections()), ["film", "culture"]);
    await administer("Remove Section…", pick("Cinema"), remove);
    assert.deepEqual(Object.keys(sections()), ["culture"]);
  });

  it("adds, changes and removes a scheme", async () => {
    await administer("Add Scheme…", input("Audience"), pick("A front-matter field"), input("readers"), toggle("Page"));
    const { by, field, types } = live("sections").audience;
    assert.deepEqual({ by, field, types }, { by: "field", field: "readers", types: ["article"] });
    await administer("Change Scheme…", pick("Audience"), toggle(), toggle("An item may have several sections"));
    assert.equal(live("sections").audience.multiple, true);
    await administer("Remove Scheme…", pick("Audience"), remove);
    assert.deepEqual(Object.keys(live("sections")), ["desk", "region"]);
  });

  it("shows a grant of files as CODEOWNERS", async () => {
    await administer("Add Section…", pick("Region"), input("North"), input("content/news/north/**"));
    await administer("Grant Section…", toggle("North"), toggle("Reporter"));
    await editor.command("Copydesk: Export CODEOWNERS");
    await editor.notification("read as CODEOWNERS");
    assert.match(await editor.editorText(), /content\/news\/north\/.* reporter@example\.org/);
    await editor.execute("workbench.action.revertAndCloseActiveEditor");
  });

  it("adds, changes and removes a role and a person", async () => {
    const person = () => live("people").people["intern@example.org"];
    await administer("Add Role…", input("Trainee"), toggle("create article"));
    assert.deepEqual(live("people").roles.trainee.can, ["create article"]);
    await administer("Change Role's Permissions…", pick("Trainee"), toggle("create article", "create page"));
    assert.deepEqual(live("people").roles.trainee.can, ["create page"]);
    await administer("Add Person…", input("intern@example.org"), input("Intern"), toggle("Trainee"));
    assert.deepEqual(person(), { name: "Intern", roles: ["trainee"] });
    await administer("Change Person's Roles…", pick("Intern"), toggle("Reporter"));
    assert.deepEqual(person().roles, ["trainee", "reporter"]);
    await administer("Remove Role…", pick("Trainee"), remove);
    assert.deepEqual([live("people").roles.trainee, person().roles], [undefined, ["reporter"]]);
    await administer("Remove Person…", pick("Intern"), remove);
    assert.equal(person(), undefined);
  });

  it("adds, reorders and removes a state and a transition", async () => {
    const workflow = () => live("workflows").editorial;
    const states = () => Object.keys(workflow().states);
    await administer("Add State…", input("Legal"), pick("It is still in the works"), pick("Before Published"));
    assert.deepEqual(states(), ["draft", "needs_review", "legal", "published", "archived"]);
    await administer("Reorder States…", pick("Legal"), pick("Before Needs review"));
    assert.deepEqual(states(), ["draft", "legal", "needs_review", "published", "archived"]);
    await administer("Add Transition…", input("Refer"), toggle("Draft", "Needs review"), pick("Legal"));
    assert.deepEqual(workflow().transitions.refer, { label: "Refer", from: ["draft", "needs_review"], to: "legal" });
    await administer("Reorder Transitions…", pick("Refer"), pick("Before Save draft"));
    assert.equal(Object.keys(workflow().transitions)[0], "refer");
    await administer("Remove Transition…", pick("Refer"), remove);
    assert.equal(workflow().transitions.refer, undefined);
    await administer("Remove State…", pick("Legal"), remove);
    assert.deepEqual(states(), ["draft", "needs_review", "published", "archived"]);
  });

  it("adds a workflow, and gives it to a type", async () => {
    await administer("Add Workflow…", input("Quick"));
    assert.equal(live("workflows").quick.label, "Quick");
    await administer("Attach Workflow to Type…", pick("Page"), pick("Quick"));
    const { article, page } = live("config").types;
    assert.deepEqual([article.workflow, page.workflow], ["editorial", "quick"]);
  });
});

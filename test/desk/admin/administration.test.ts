import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { administer } from "../../../src/desk/admin/administer";
import { applyConfiguration } from "../../../src/desk/admin/apply";
import { codeOwners, writeCodeOwners } from "../../../src/desk/admin/codeowners";
import { grant, revoke } from "../../../src/desk/admin/grants";
import { addRole, removePerson, removeRole, setPerson, setRole } from "../../../src/desk/admin/people";
import { addSection, enableSection, moveSection, removeSection, renameSection } from "../../../src/desk/admin/sections";
import * as workflows from "../../../src/desk/admin/workflows";
import { check } from "../../../src/desk/check/check";
import { setFields } from "../../../src/desk/items/save";
import { can } from "../../../src/desk/permissions/can";
import { DEFAULT_WORKFLOWS } from "../../../src/rules/workflow/default-workflow";
import { commitFiles, writeFiles } from "../../support/git";
import { news, story } from "../../support/sections";
import { assertRefused, BUDGET, cli, FERRY, makeSite, moveTo } from "../../support/site";

const FILE = ".copydesk/sections.yml";

const PEOPLE = `roles:
  everyone: { can: ["edit any *", transition editorial.save_draft, transition editorial.submit] }
  head: { can: [assign own sections] }
  admin: { can: ["*"] }
people:
  admin@example.org: { roles: [admin] }
  culture@example.org: { roles: [head] }
`;

const SECTIONS = `# The desks.
desk:
  types: [article]
  children:
    culture:
      editors: [culture@example.org]   # since spring
      children:
        # Reviews too.
        film:
          label: 'Cinema' # not Movies
          children:
            shorts: {}
    sport: { label: Sport, editors: sport@example.org } # weekends
    weather:
`;

async function newsroom(files = {}, options = {}) {
  const all = { [FILE]: SECTIONS, [BUDGET]: story("culture/film/shorts"), [FERRY]: story("Cinema"), ...files };
  const site = await makeSite({ people: PEOPLE, files: all, ...options });
  return {
    ...site,
    change: (change, role = "admin") => administer(site.as(role), change),
    read: (path = FILE) => readFileSync(join(site.folder, path), "utf8"),
    rules: async () => (await site.desk.catalog.snapshot()).rules,
    mayEdit: async (role, path) => (await can(site.as(role), { action: "edit", path })).allowed,
  };
}

describe("administration", () => {
  it("moves a section in one commit, with its comments, and content follows without being rewritten", async () => {
    const site = await newsroom();
    await site.change(moveSection("film", { parent: "sport" }));
    assert.equal(
      site.read(),
      `# The desks.
desk:
  types: [article]
  children:
    culture:
      editors: [culture@example.org]   # since spring
    sport: # weekends
      label: Sport
      editors: sport@example.org
      children:
        # Reviews too.
        film:
          label: 'Cinema' # not Movies
          children:
            shorts: {}
          formerly:
            - culture/film
    weather:
`,
    );
    assert.equal(site.git("diff", "--name-only", "main~", "main"), FILE);
    await site.change(renameSection("film", "Screen", "screen"));
    await site.change(moveSection("shorts", { before: "weather" }));
    assert.deepEqual([await site.mayEdit("sport", FERRY), await site.mayEdit("culture", FERRY)], [true, false]);
    assert.equal((await site.rules()).schemes[0].named("culture/film/shorts").sections[0].id, "shorts");
    assert.equal(site.git("status", "--porcelain"), "");
  });

  it("keeps a byte order mark, CRLF and a missing last line end", async () => {
    const saved = (text) => `\ufeff${text.trimEnd().replaceAll("\n", "\r\n")}`;
    const [site, plain] = [await newsroom({ [FILE]: saved(SECTIONS) }), await newsroom()];
    for (const each of [site, plain]) {
      await each.change(moveSection("culture", { parent: "weather" }));
      await each.change(enableSection("sport", false));
    }
    assert.equal(site.read(), saved(plain.read()));
  });

  it("refuses to remove, shadow or blur a section that a live page or a draft is in", async () => {
    const site = await newsroom();
    await setFields(site.desk, { path: BUDGET, edits: [{ path: ["section"], value: "weather" }] });
    const refused = (change, message) => assertRefused(site, () => site.change(change), "in-use", message);
    await refused(removeSection("shorts"), /Shorts is in use: content\/news\/budget\.md\.\n/);
    await refused(removeSection("weather"), /Weather is in use/);
    await refused(addSection({ name: "Cinema", parent: "sport" }), /could mean.*ferry/);
    await refused(addSection({ name: "Cinema" }), /another section.*ferry/);
    await assertRefused(site, () => site.change(moveSection("culture", { parent: "film" })), "usage", /below itself/);
    await site.change(removeSection("sport"));
    assert.doesNotMatch(site.read(), /sport/);
  });

  it("lets a head of section grant and revoke at and below their own sections only", async () => {
    const site = await newsroom();
    await site.change(grant(["culture", "shorts"], ["Reporter@example.org", "head"]), "culture");
    assert.equal(await site.mayEdit("reporter", FERRY), true);
    await site.change(revoke(["culture"], ["reporter@example.org"]), "culture");
    assert.deepEqual([await site.mayEdit("reporter", FERRY), await site.mayEdit("reporter", BUDGET)], [false, true]);
    for (const [change, role, code] of [
      [grant(["film", "sport"], ["culture@example.org"]), "culture", "outside-section"],
      [revoke(["sport"], ["sport@example.org"]), "culture", "outside-section"],
      [enableSection("film", false), "culture", "not-permitted"],
      [setRole("head", { add: ["administer"] }), "culture", "not-permitted"],
      [grant(["sport"], ["reporter@example.org"]), "sport", "not-permitted"],
    ]) {
      await assertRefused(site, () => site.change(change, role), code);
    }
    await site.change(removeRole("head"));
    assert.doesNotMatch(site.read() + site.read(".copydesk/people.yml"), /head/);
    assert.equal(await site.mayEdit("culture", FERRY), true);
  });

  it("never leaves the site without an administrator", async () => {
    const site = await newsroom();
    for (const change of [
      removeRole("admin"),
      removePerson("ADMIN@example.org"),
      setRole("admin", { remove: ["*"] }),
    ]) {
      await assertRefused(site, () => site.change(change), "no-administrator");
    }
    await site.change(setPerson("culture@example.org", { add: ["admin"] }));
    await site.change(removePerson("admin@example.org"));
    await assertRefused(site, () => site.change(addRole("guest")), "not-permitted");
  });

  it("starts people.yml with its maker as administrator, and a first scheme with the sections in use", async () => {
    const site = await makeSite({ files: { [BUDGET]: story("Arts & Culture") } });
    await administer(site.editor, addRole("Desk editor", { can: ["edit any *"] }));
    await assertRefused(site, () => administer(site.reporter, addSection({ name: "Sport" })), "not-permitted");
    await administer(site.editor, addSection({ name: "Sport" }));
    const { schemes, people } = (await site.desk.catalog.snapshot()).rules;
    assert.deepEqual(
      schemes[0].root.children.map(({ id }) => id),
      ["arts-culture", "sport"],
    );
    assert.equal(people.roles.get("desk_editor").label, "Desk editor");
  });

  it("refuses to remove states in use, naming only those, and removes an unused one with its transitions", async () => {
    const site = await newsroom();
    await setFields(site.desk, { path: BUDGET, edits: [{ path: ["title"], value: "Cuts" }] });
    await moveTo(site.desk, BUDGET, "needs_review");
    const both = workflows.removeStates(["archived", "needs_review"]);
    await assertRefused(
      site,
      () => site.change(both),
      "in-use",
      /^The state Needs review is in use: \S+budget.md.\nNothing/,
    );
    await moveTo(site.desk, BUDGET, "draft");
    await site.change(both);
    const { transitions } = (await site.rules()).workflows.get("editorial");
    assert.deepEqual(
      transitions.map(({ id }) => id),
      ["save_draft", "publish_now"],
    );
    assert.doesNotMatch(site.read(".copydesk/people.yml"), /submit/);
  });

  it("adds and reorders states and transitions, and attaches a new workflow", async () => {
    const site = await newsroom();
    await site.change(workflows.reorder("state", "draft", {}));
    await site.change(workflows.reorder("state", "draft", { before: "needs_review" }));
    assert.equal(site.read(".copydesk/workflows.yml"), DEFAULT_WORKFLOWS);
    await site.change(workflows.addState("Legal review", { before: "published" }));
    const twin = workflows.addTransition("again", { from: ["draft"], to: "needs_review" });
    await assertRefused(site, () => site.change(twin), "invalid-config", /workflows.yml:\d+: "submit" already/);
    await site.change(workflows.addTransition("Ask legal", { from: ["draft"], to: "Legal review" }));
    await site.change(workflows.addWorkflow("Quick"));
    await site.change(workflows.attachWorkflow("page", "quick"));
    const { types } = await site.rules();
    assert.equal([...types.get("article").workflow.states.keys()][2], "legal_review");
    assert.equal(types.get("page").workflow.label, "Quick");
  });

  for (const engine of ["system", "embedded"]) {
    it(`applies hand edits under the same review, by the last readable rules (${engine})`, async () => {
      const site = await newsroom({}, { engine });
      const apply = (role) => () => applyConfiguration(site.as(role));
      writeFiles(site.folder, { [FILE]: `${SECTIONS}      roles: [ghost]\n` });
      await assertRefused(site, apply("admin"), "invalid-config", /sections.yml:15: There is no role "ghost"/);
      commitFiles(site.folder, { [FILE]: "desk: [" });
      writeFiles(site.folder, { [FILE]: "desk: {}\n" });
      await assertRefused(site, apply("admin"), "in-use");
      writeFiles(site.folder, { [FILE]: SECTIONS });
      rmSync(join(site.folder, ".copydesk/people.yml"));
      await assertRefused(site, apply("culture"), "not-permitted");
      await apply("admin")();
      assert.equal(site.git("status", "--porcelain"), "");
      writeFiles(site.folder, { ".copydesk/people.yml": PEOPLE });
      await apply("admin")();
      assert.equal(site.git("status", "--porcelain"), "");
      assert.equal(await site.mayEdit("sport", FERRY), false);
    });
  }

  it("check points at the lines of rules that are valid but unlikely to be meant", async () => {
    const flow = DEFAULT_WORKFLOWS.replace("    archived:", "    limbo:\n    archived:");
    const files = { [news("a")]: story(undefined), [news("b")]: story(undefined) };
    const site = await newsroom(files, { workflows: flow, people: PEOPLE.replace('"*"', "administer") });
    const found = (await check(site.desk)).map(({ kind, path, line }) => `${kind} ${path.slice(10)}:${line}`);
    assert.deepEqual(found.slice(0, 6), [
      "uncovered-type config.yml:8",
      "no-editors sections.yml:14",
      "unassigned sections.yml:2",
      "unreachable-state workflows.yml:9",
      "dead-end workflows.yml:9",
      "unheld-transition workflows.yml:14",
    ]);
    const open = await newsroom({}, { people: undefined });
    assert.ok((await check(open.desk)).some(({ kind }) => kind === "sections-without-people"));
  });

  it("exports CODEOWNERS with inherited owners repeated, and keeps hand-written lines", async () => {
    const sections = `site:
  by: files
  roles: [admin]
  children:
    news:
      files: [content/news/**]
      roles: [head]
      children:
        late: { files: ["content/news/{late,night}*"], editors: [late@example.org] }
`;
    const site = await newsroom({
      [FILE]: sections,
      [news("late [1] #2")]: story("x"),
      CODEOWNERS: "/src/ @developers",
    });
    const text = await codeOwners(site.desk);
    assert.deepEqual(text.split("\n").slice(1, -1), [
      "/content/news/** admin@example.org culture@example.org",
      "/content/news/late\\ ?1?\\ ?2.md admin@example.org culture@example.org late@example.org",
    ]);
    await assertRefused(site, () => writeCodeOwners(site.reporter), "not-permitted");
    await writeCodeOwners(site.desk);
    assert.equal((await writeCodeOwners(site.desk)).revision, undefined);
    assert.equal(site.read("CODEOWNERS"), `/src/ @developers\n${text}\n`);
  });

  it("works from the command line", async () => {
    const { folder, git } = await newsroom();
    assert.equal((await cli(folder, ["section", "add", "Live music", "--parent", "culture", "-m", "Gigs"])).status, 0);
    assert.equal(git("log", "-1", "--format=%s"), "Gigs");
    assert.equal((await cli(folder, ["grant", "live-music", "head", "gigs@example.org", "--json"])).json.changed, true);
    const row = (await cli(folder, ["section", "list", "--json"])).json.find(({ id }) => id === "culture/live-music");
    assert.deepEqual([row.label, row.editors, row.roles], ["Live music", ["gigs@example.org"], ["head"]]);
    const refused = await cli(folder, ["state", "remove", "published", "--json"]);
    assert.deepEqual([refused.status, refused.json.error.code], [1, "in-use"]);
  });
});

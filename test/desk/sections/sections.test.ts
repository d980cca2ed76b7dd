import assert from "node:assert/strict";
import { create } from "../../../src/desk/items/create";
import { discard } from "../../../src/desk/items/discard";
import { remove } from "../../../src/desk/items/remove";
import { revert } from "../../../src/desk/items/revert";
import { save, setFields } from "../../../src/desk/items/save";
import { list } from "../../../src/desk/lists/list";
import { canDoTask } from "../../../src/desk/permissions/can";
import { assignSection } from "../../../src/desk/sections/assign";
import { commitFiles } from "../../support/git";
import { heldBy, news, sectionedSite, story } from "../../support/sections";
import { assertRefused, BUDGET, cli, moveTo, onBranch } from "../../support/site";

const [PLAY, VOTE] = [news("play"), news("vote")];

const newsroom = (settings = {}, files = {}) =>
  sectionedSite(
    {
      desk: {
        types: ["article"],
        roles: ["staff"],
        ...settings,
        children: {
          culture: { ...heldBy("culture", "both"), children: { film: { enabled: false, ...heldBy("film") } } },
          national: heldBy("national", "both"),
          sport: heldBy("sport"),
        },
      },
    },
    { [PLAY]: story("culture"), [VOTE]: story("national"), ...files },
  );

const setSection = (desk, path, value) => setFields(desk, { path, edits: [{ path: ["section"], value }] });

describe("sections", () => {
  it("in a university, each grant covers its section and all below it, and nothing above or beside", async () => {
    const sections = [
      "science",
      "science/physics",
      "science/physics/optics",
      "science/physics/nuclear",
      "science/biology",
      "arts",
    ];
    const paths = sections.map((section) => news(section.replaceAll("/", "-")));
    const physics = { ...heldBy("dean"), children: { optics: heldBy("writer"), nuclear: null } };
    const site = await sectionedSite(
      {
        university: { ...heldBy("site"), children: { science: { children: { physics, biology: null } }, arts: null } },
      },
      Object.fromEntries(paths.map((path, index) => [path, story(sections[index])])),
    );
    assert.deepEqual(await site.editable("site", paths), paths);
    assert.deepEqual(await site.editable("dean", paths), paths.slice(1, 4));
    assert.deepEqual(await site.editable("writer", paths), [paths[2]]);
    assert.equal((await list(site.desk, { section: "Physics" })).length, 3);
  });

  it("a museum's three Staff sections stay distinct, and the bare name is refused with the candidates", async () => {
    const wings = ["art", "history", "science"];
    const paths = wings.map(news);
    const site = await sectionedSite(
      { museum: { children: Object.fromEntries(wings.map((wing) => [wing, { children: { staff: heldBy(wing) } }])) } },
      {
        ...Object.fromEntries(wings.map((wing) => [news(wing), story(`${wing}/Staff`)])),
        [news("vague")]: story("Staff"),
      },
    );
    for (const wing of wings) assert.deepEqual(await site.editable(wing, [...paths, news("vague")]), [news(wing)]);
    const candidates = /could mean art\/staff, history\/staff or science\/staff/;
    await assertRefused(site, () => setSection(site.as("art"), paths[0], "staff"), "invalid-content", candidates);
    assert.match((await cli(site.folder, ["check"])).stdout, /vague\.md:3: error: .*could mean/);
    await assertRefused(site, () => moveTo(site.desk, news("vague"), "published"), "invalid-content", /line 3/);
  });

  it("an item without a section is open to members and others, until denyUnassigned closes it to both", async () => {
    for (const denyUnassigned of [false, true]) {
      const site = await newsroom({ denyUnassigned });
      const answers = await Promise.all(["culture", "outsider", "admin"].map((role) => site.mayEdit(role, BUDGET)));
      assert.deepEqual(answers, [!denyUnassigned, !denyUnassigned, true]);
    }
  });

  it("a person with no section can create an uncovered type and not a covered one", async () => {
    const site = await newsroom();
    const outsider = site.as("outsider");
    await assertRefused(site, () => create(outsider, { type: "article", title: "A" }), "outside-section", /no section/);
    assert.equal((await create(outsider, { type: "page", title: "A", path: "content/pages/a.md" })).state.id, "draft");
  });

  it("a new item goes to the person's only section, and never to one that they lack", async () => {
    const site = await newsroom();
    const sport = site.as("sport");
    assert.equal((await create(sport, { type: "article", title: "Cup" })).latest.fields.section, "sport");
    await assertRefused(
      site,
      () => create(sport, { type: "article", title: "B", sections: ["culture"] }),
      "outside-section",
    );
  });

  it("sections that the editor does not hold survive their edit", async () => {
    const site = await newsroom({ multiple: true }, { [PLAY]: story(["culture", "national", "Sport"]) });
    const saved = await save(site.as("both"), { path: PLAY, content: story(["culture"]) });
    assert.deepEqual(saved.latest.fields.section, ["culture", "Sport"]);
    assert.ok(await site.mayEdit("sport", PLAY));
  });

  it("every way of changing an item is refused outside its section, with whom to ask", async () => {
    const site = await newsroom();
    const draft = await save(site.desk, { path: VOTE, content: story("national", { draft: false }) });
    const [culture, path] = [site.as("culture"), VOTE];
    const actions = [
      () => save(culture, { path, content: story("culture") }),
      () => save(culture, { path, content: story("national", { x: 1 }), live: true }),
      () => moveTo(culture, path, "needs_review"),
      () => moveTo(culture, path, "published"),
      () => moveTo(culture, path, "archived", { live: true }),
      () => revert(culture, { path, revision: draft.seen }),
      () => discard(culture, { path }),
      () => remove(culture, { path }),
    ];
    const why = /it is in National, and your section is Culture\. Ask national@example\.org/;
    for (const action of actions) await assertRefused(site, action, "outside-section", why);
    assert.match(await site.text(VOTE), /Text/);
  });

  it("a move takes both sides, and the new side gains the item only when the move is live", async () => {
    const site = await newsroom();
    await assertRefused(
      site,
      () => setSection(site.as("culture"), PLAY, "national"),
      "outside-section",
      /put it in National/,
    );
    await setSection(site.as("both"), PLAY, "national");
    assert.deepEqual([await site.mayEdit("national", PLAY), await site.mayEdit("culture", PLAY)], [false, false]);
    await moveTo(site.as("both"), PLAY, "published");
    assert.deepEqual([await site.mayEdit("national", PLAY), await site.mayEdit("culture", PLAY)], [true, false]);
    const first = site.git("rev-list", "--max-parents=0", "main");
    await assertRefused(site, () => revert(site.as("national"), { path: PLAY, revision: first }), "outside-section");
  });

  it("clearing a section or breaking the front matter in a draft opens the item to nobody, live or new", async () => {
    const site = await newsroom();
    const fresh = (await create(site.as("culture"), { type: "article", title: "New" })).path;
    for (const path of [PLAY, fresh]) {
      for (const content of ["---\ntitle: Story\n---\n", "---\ntitle: [\n---\n"]) {
        await save(site.as("culture"), { path, content });
        assert.deepEqual([await site.mayEdit("culture", path), await site.mayEdit("national", path)], [true, false]);
      }
    }
  });

  it("a section changed with plain git gains nobody the item, and is checked against whoever publishes it", async () => {
    const site = await newsroom({ multiple: true });
    const fresh = (await create(site.as("culture"), { type: "article", title: "New" })).path;
    onBranch(site, `drafts/${fresh}`, () => commitFiles(site.folder, { [fresh]: story("national") }));
    assert.equal(await site.mayEdit("national", fresh), false);
    onBranch(site, `drafts/${PLAY}`, () => commitFiles(site.folder, { [PLAY]: story(["culture", "sport"]) }));
    await assertRefused(
      site,
      () => moveTo(site.as("culture"), PLAY, "published"),
      "outside-section",
      /put it in Sport/,
    );
  });

  it("a disabled section's content falls under its parent, and its own grants give nothing", async () => {
    const site = await newsroom({}, { [PLAY]: story("film") });
    assert.deepEqual([await site.mayEdit("culture", PLAY), await site.mayEdit("film", PLAY)], [true, false]);
    assert.deepEqual((await cli(site.folder, ["status", PLAY, "--json"])).json.sections, ["culture"]);
  });

  it("a batch takes its own permission, and moves all items or none", async () => {
    const site = await newsroom();
    const request = { items: [{ path: PLAY }, { path: VOTE }], section: "sport" };
    await assertRefused(site, () => assignSection(site.as("both"), request), "not-permitted", /several items/);
    await moveTo(site.desk, VOTE, "archived");
    await save(site.desk, { path: VOTE, content: "---\nsection: [\n---\n" });
    await assertRefused(site, () => assignSection(site.as("staff"), request), "invalid-content");
    await discard(site.desk, { path: VOTE });
    const assigned = await assignSection(site.as("staff"), request);
    assert.deepEqual(
      assigned.map((item) => item.latest.fields.section),
      ["sport", "sport"],
    );
  });

  it("`can` lists each rule with the line that would mend it, for a person, a role or a task", async () => {
    const site = await newsroom();
    const { status, json } = await cli(site.folder, ["can", "edit", VOTE, "--as", "Culture@example.org", "--json"]);
    assert.deepEqual([status, json.allowed, json.reasons.map(({ passed }) => passed)], [1, false, [true, true, false]]);
    assert.equal(json.reasons[2].fix, "In sections.yml, add culture@example.org to desk.children.national.editors");
    assert.match(
      (await cli(site.folder, ["can", "archive", VOTE, "--role", "staff"])).stdout,
      /^Allowed.*holds Desk as Staff/s,
    );
    const task = async (as, types) => (await canDoTask(site.desk, { task: "publisher", as, types })).allowed;
    assert.deepEqual([await task("x@example.org", ["page"]), await task("x@example.org", ["article"])], [true, false]);
  });
});

import assert from "node:assert/strict";
import { move } from "../../../src/desk/items/move";
import { save } from "../../../src/desk/items/save";
import { compare } from "../../../src/desk/items/show";
import { list } from "../../../src/desk/lists/list";
import { reviewOf } from "../../../src/desk/review/review";
import { verify } from "../../../src/desk/verify/verify";
import { writeFiles } from "../../support/git";
import { assertRefused, BUDGET, CONFIG, makeSite, moveTo, page } from "../../support/site";

const GUESSED = CONFIG.replace("news/**/*.md", "news/**");
const NAMED = `${GUESSED.replace("format: 1", "format: 2")}site: { generator: plain }\n`;
const [TEAM, PROGRAM] = ["content/news/team.njk", "content/news/program.md"];
const html = (first = "First", last = "Last") => page("Team", `<p>${first}</p>\n<p>Middle</p>\n<p>${last}</p>\n`);
const program = (code = "", body = "Old.") => `---js\nconst title = "A", draft = true;${code}\n---\n${body}\n`;
const saveText = (site, path, text) => save(site.desk, { path, content: Buffer.from(text) });

describe("HTML pages as items", () => {
  it("are listed, compared, merged with a hot-fix, moved and verified", async () => {
    const site = await makeSite({
      config: NAMED,
      files: { [TEAM]: html(), [BUDGET]: page("Budget", "[T](team.njk)") },
    });
    await saveText(site, TEAM, html("Drafted"));
    writeFiles(site.folder, { [TEAM]: html("First", "Fixed") });
    site.git("commit", "-qam", "Fix");
    const start = site.git("rev-parse", "main");
    assert.equal((await site.item(TEAM)).title, "Team");
    assert.match((await compare(site.desk, TEAM)).patch, /^\+<p>Drafted/m);
    await assertRefused(site, move(site.desk, { path: TEAM, to: "content/news/team.md" }), "invalid-path", /HTML/);
    await move(site.desk, { path: TEAM, to: "content/news/staff.html" });
    await moveTo(site.desk, TEAM, "published");
    assert.equal(await site.text("content/news/staff.html", "live"), html("Drafted", "Fixed"));
    assert.match(await site.text(BUDGET, "live"), /\(staff\.html\)/);
    const moves = [{ ref: "refs/heads/main", from: start, to: site.git("rev-parse", "main") }];
    assert.deepEqual((await verify(site.desk, { moves })).refusals, []);
  });

  it("are no items, and end no bundle, in a site that names no generator", async () => {
    const files = {
      "content/news/a/index.md": page("A"),
      "content/news/a/b.png": "x",
      "content/news/a/c.html": html(),
    };
    const read = async (config) => {
      const { desk } = await makeSite({ config, files });
      const snapshot = await desk.catalog.snapshot();
      const { paths } = await snapshot.placement(snapshot.live, "content/news/a/index.md");
      return [(await list(desk)).some(({ path }) => path.endsWith(".html")), paths.length];
    };
    assert.deepEqual(await read(GUESSED), [false, 2]);
    assert.deepEqual(await read(NAMED), [true, 1]);
  });
});

describe("Pages with JavaScript front matter", () => {
  it("are published with their body edited, and their review shows changed code", async () => {
    const text = (code, body) => program(code, body).replace(", draft = true", "");
    const site = await makeSite({ config: NAMED, files: { [PROGRAM]: text("", "Old.") } });
    await saveText(site, PROGRAM, text(" process.exit(9);", "New."));
    const { changes } = await reviewOf(await site.desk.catalog.snapshot(), await site.item(PROGRAM));
    assert.match(JSON.stringify(changes), /exit/);
    assert.equal((await moveTo(site.desk, PROGRAM, "published")).title, "A");
    assert.equal(await site.text(PROGRAM, "live"), text(" process.exit(9);", "New."));
  });

  it("have no fields and can't be published in a site that names no generator", async () => {
    const site = await makeSite({ config: GUESSED, files: { [PROGRAM]: program() } });
    const { state, live } = await site.item(PROGRAM);
    assert.deepEqual([state.id, live?.fields], ["published", {}]);
    await saveText(site, PROGRAM, program("", "New."));
    await assertRefused(site, moveTo(site.desk, PROGRAM, "published"), "invalid-content", /init --update/);
  });
});

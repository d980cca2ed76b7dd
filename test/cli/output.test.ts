import assert from "node:assert/strict";
import { join } from "node:path";
import { create } from "../../src/desk/items/create";
import { git, makeRepository, scratchFolder } from "../support/git";
import { ABOUT, BUDGET, cli, FERRY, makeSite, page, siteFolder } from "../support/site";

describe("the command line", () => {
  it("prints items, statuses and revisions as JSON", async () => {
    const folder = siteFolder({ people: true });
    const set = await cli(folder, ["--json", "set", BUDGET, "title=Cuts"], { as: "editor" });
    const [latest, live] = git(folder, "rev-parse", `drafts/${BUDGET}`, "main").split("\n");
    const item = {
      path: BUDGET,
      type: "article",
      title: "Cuts",
      state: "draft",
      published: true,
      pending: true,
      url: null,
      onSite: true,
      sections: [],
    };
    const { transitions, ...rest } = set.json;
    assert.deepEqual(rest, { ...item, latest, default: live });
    assert.deepEqual(transitions[1], { id: "submit", label: "Submit for review", to: "needs_review" });
    assert.deepEqual((await cli(folder, ["list", "--state", "draft", "--json"])).json, [item]);
    const [{ revision, author, date, state, message }] = (await cli(folder, ["history", BUDGET, "--json"])).json;
    assert.deepEqual([revision, author, state, message], [latest, "editor@example.org", "draft", "Draft: Cuts"]);
    assert.equal(new Date(date).toISOString(), date);
  });

  it("refuses a reporter's publish with status 1, and says whom to ask", async () => {
    const site = await makeSite({ people: true });
    const { path } = await create(site.reporter, { type: "article", title: "Tip" });
    const { status, stdout, stderr } = await cli(site.folder, ["transition", path, "--to", "published"], {
      as: "reporter",
    });
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, /^copydesk: You can't publish .*tip\.md: .* Ask someone with the role Editor or Admin\.\n$/);
    assert.equal(site.git("ls-files", path), "");
  });

  it("gives each kind of error its code and exit status, on standard output", async () => {
    const folder = siteFolder();
    const cases = [
      [folder, ["status", "content/news/none.md"], "not-found", 1],
      [folder, ["status", "../outside.md"], "invalid-path", 1],
      [folder, ["transition", BUDGET], "usage", 2],
      [folder, ["frobnicate"], "usage", 2],
      [folder, ["save", BUDGET, "--from", "missing.md"], "usage", 2],
      [siteFolder({ config: "live: [" }), ["list"], "invalid-config", 2],
      [makeRepository(), ["list"], "not-set-up", 2],
      [scratchFolder(), ["list"], "no-repository", 2],
    ];
    for (const [where, args, code, exit] of cases) {
      const { status, json, stderr } = await cli(where, [...args, "--json"]);
      assert.deepEqual([json.error.code, status, stderr], [code, exit, ""]);
    }
  });

  it("check exits with 1 and names the line of a broken file", async () => {
    const { status, stdout } = await cli(siteFolder({ files: { [ABOUT]: page("[open") } }), ["check"]);
    assert.equal(status, 1);
    assert.match(stdout, /^content\/pages\/about\.md:\d: error: /);
  });

  it("lists in aligned columns, where a title cannot control the terminal", async () => {
    const files = { [BUDGET]: page("市の予算"), [FERRY]: page('"\\e[31mRed"') };
    const { stdout } = await cli(siteFolder({ files }), ["list", "--type", "article"]);
    assert.deepEqual(stdout.split("\n").slice(0, 2), [
      "STATE      LIVE  TYPE     TITLE     PATH",
      `Published  yes   article  市の予算  ${BUDGET}`,
    ]);
    assert.equal(stdout.includes("\x1b"), false);
  });

  it("show prints the file's own bytes, also for a path from a subfolder", async () => {
    const text = "\ufeff---\r\ntitle: Budget\r\n---\r\nNo final newline";
    const folder = join(siteFolder({ files: { [BUDGET]: text } }), "content");
    assert.equal((await cli(scratchFolder(), ["show", "news/budget.md", "-C", folder])).stdout, text);
  });

  it("a log message that looks like an option is kept as text", async () => {
    const folder = siteFolder();
    await cli(folder, ["set", BUDGET, "title=Cuts", "-m", "-Very short now"]);
    assert.equal(git(folder, "log", "-1", "--format=%s", `drafts/${BUDGET}`), "-Very short now");
  });

  it("help groups the commands within 80 columns, and a command's help has examples", async () => {
    const folder = scratchFolder();
    const { status, stdout } = await cli(folder, ["--help"]);
    assert.equal(status, 0);
    assert.match(stdout, /Set up:\n {2}init[^]*Look:\n {2}list[^]*Edit:\n {2}new[^]*Moderate:\n {2}transition/);
    const command = (await cli(folder, ["transition", "--help"])).stdout;
    assert.match(command, /--to <state>[^]*--json[^]*Examples:/);
    assert.deepEqual(
      (stdout + command).split("\n").filter((line) => line.length > 80),
      [],
    );
  });
});

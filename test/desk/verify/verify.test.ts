import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { editInline } from "../../../src/desk/components/inline";
import { create } from "../../../src/desk/items/create";
import { move } from "../../../src/desk/items/move";
import { remove } from "../../../src/desk/items/remove";
import { save, setFields } from "../../../src/desk/items/save";
import { verify } from "../../../src/desk/verify/verify";
import { DEFAULT_WORKFLOWS } from "../../../src/rules/workflow/default-workflow";
import { commitFiles, scratchFolder, signIn } from "../../support/git";
import { heldBy, sectionedSite, story } from "../../support/sections";
import { ABOUT, assertRefused, BUDGET, cli, makeSite, moveTo, onBranch, page, PEOPLE } from "../../support/site";
import { EDITOR, file, OFFICE, QUOTE, setting, structuredSite } from "../../support/structured";
import { makeServer } from "../../support/team";

const trailers = (path, from, to) => `Subject\n\nItem: ${path}\nFrom-State: ${from}\nState: ${to}\nTransition: publish`;
const push = (clone, ...args) => spawnSync("git", ["push", "origin", ...args], { cwd: clone.folder, encoding: "utf8" });

/** The codes of what verify refuses in the commits that `work` adds to the live branch. */
async function refusalsOf(site, role, work) {
  const from = site.git("rev-parse", "main");
  signIn(site.folder, role);
  await work();
  const moves = [{ ref: "refs/heads/main", from, to: site.git("rev-parse", "main") }];
  const { refusals } = await verify(site.desk, { moves, pusher: `${role}@example.org` });
  if (refusals.length > 0) site.git("reset", "-q", "--hard", from);
  return refusals.map(({ code }) => code).join();
}

describe("the server's hook", () => {
  let server, reporter, tip;
  before(async () => {
    server = await makeServer({ hook: true });
    reporter = await server.clone("reporter");
    tip = (await create(reporter.desk, { type: "article", title: "Tip" })).path;
    await moveTo(reporter.desk, tip, "needs_review");
    await reporter.sync();
  });
  afterEach(() => {
    signIn(reporter.folder, "reporter");
    reporter.git("reset", "-q", "--hard", "origin/main");
  });

  function assertPushRefused(args, message) {
    const before = server.git("for-each-ref");
    const { status, stderr } = push(reporter, ...args);
    assert.notEqual(status, 0);
    assert.match(stderr, message);
    assert.equal(server.git("for-each-ref"), before);
  }

  it("refuses a reporter's push to a live page, naming the commit, the item and the rule", () => {
    const commit = commitFiles(reporter.folder, { [BUDGET]: page("Mine") }).slice(0, 10);
    assertPushRefused(["main"], new RegExp(`Refused: ${commit}[^]*Item: ${BUDGET}[^]*Rule: not-permitted`));
  });

  it("refuses a forged publish trailer, and a forged take-down", () => {
    reporter.git("merge", "-q", "--no-ff", "-m", trailers(tip, "needs_review", "published"), `drafts/${tip}`);
    assertPushRefused(["main"], /may not use "Publish"/);
    assertPushRefused([`drafts/${tip}:main`], /Refused/);
  });

  it("refuses an editor's email, on the live branch and on a draft", () => {
    signIn(reporter.folder, "editor");
    commitFiles(reporter.folder, { [BUDGET]: page("Mine") });
    assertPushRefused(["main"], /unproven-author.*pushed by reporter@example\.org/);
    assertPushRefused([`main:refs/heads/drafts/${BUDGET}`], /unproven-author/);
  });

  it("refuses a role that is granted and used in one push, and a branch that calls itself live changes nothing", () => {
    commitFiles(reporter.folder, { ".copydesk/people.yml": PEOPLE.replace("roles: [reporter]", "roles: [admin]") });
    commitFiles(reporter.folder, { [BUDGET]: page("Mine") });
    assertPushRefused(["main"], /can't change the configuration/);
    assert.equal(push(reporter, "main:refs/heads/master").status, 0);
    assertPushRefused([`main:refs/heads/drafts/${BUDGET}`], /Refused/);
  });

  it("refuses a force-push of a draft, and its deletion during review", () => {
    assertPushRefused(["--force", `drafts/${tip}^:drafts/${tip}`], /Rule: rewritten/);
    assertPushRefused([`:drafts/${tip}`], /can't discard/);
  });

  it("passes files that are not content, and an editor's honest work, with revisions that others wrote", async () => {
    commitFiles(reporter.folder, { "layouts/page.html": "<p>" });
    assert.equal(push(reporter, "main").status, 0);
    const editor = await server.clone("editor");
    await editor.sync();
    await moveTo(editor.desk, tip, "published");
    const visitor = editor.desk.as({ identity: { name: "Reporter", email: "reporter@example.org" } });
    await moveTo(editor.desk, (await create(visitor, { type: "article", title: "At my desk" })).path, "published");
    await move(editor.desk, { path: BUDGET, to: "content/news/moved.md" });
    await remove(editor.desk, { path: ABOUT });
    for (const path of [BUDGET, ABOUT]) await moveTo(editor.desk, path, "published");
    await moveTo(editor.desk, tip, "archived");
    await remove(editor.desk, { path: tip });
    assert.deepEqual((await editor.sync()).notices, []);
    assert.equal(server.git("rev-parse", "main"), editor.git("rev-parse", "main"));
    assert.match((await cli(server.folder, ["verify"])).stdout, /none breaks the rules[^]*taken at their word/);
  });

  it("believes an author who signs with their listed key, whoever pushes, and then nobody else in their name", async () => {
    const key = join(scratchFolder(), "key");
    execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-C", "editor", "-f", key]);
    const keys = `roles: [editor], keys: ["${readFileSync(`${key}.pub`, "utf8").trim()}"]`;
    const guarded = await makeServer({ hook: true, people: PEOPLE.replace("roles: [editor]", keys) });
    const editor = await guarded.clone("editor", { pusher: "" });
    commitFiles(editor.folder, { [BUDGET]: page("Unsigned") });
    assert.match(push(editor, "main").stderr, /unproven-author/);
    editor.git("reset", "-q", "--hard", "origin/main");
    await save(editor.desk, { path: BUDGET, content: page("Before signing was on") });
    for (const [name, value] of Object.entries({
      "gpg.format": "ssh",
      "user.signingKey": key,
      "commit.gpgSign": "true",
    }))
      editor.git("config", name, value);
    await save(editor.desk, { path: BUDGET, content: page("Signed") });
    await moveTo(editor.desk, BUDGET, "published");
    assert.deepEqual((await editor.sync()).notices, []);
    assert.match(guarded.git("cat-file", "commit", "main"), /BEGIN SSH SIGNATURE/);
  });
});

describe("verify", () => {
  it("refuses files that ride along, invalid content, and states that no transition gave", async () => {
    const site = await makeSite({ people: PEOPLE.replace("edit own article", "edit any article") });
    const forge = (role, files, message) => refusalsOf(site, role, () => commitFiles(site.folder, files, message));
    assert.equal(
      await forge(
        "editor",
        { [BUDGET]: page("A"), "x.js": "" },
        `${trailers(BUDGET, "published", "published")}\nChange: hot-fix`,
      ),
      "foreign-changes",
    );
    assert.equal(await forge("editor", { [BUDGET]: "---\ntitle: [\n---\n" }), "invalid-content");
    assert.equal(await forge("editor", { ".copydesk/workflows.yml": "[" }), "invalid-config");
    assert.equal(await forge("reporter", { [BUDGET]: "---\ndraft: true\n---\n" }), "not-permitted");
    const takeDown = () => {
      site.git("rm", "-q", BUDGET);
      commitFiles(
        site.folder,
        { [`.copydesk/offline/${BUDGET}.draft`]: page("Budget") },
        trailers(BUDGET, "published", "draft"),
      );
    };
    assert.equal(await refusalsOf(site, "reporter", takeDown), "no-transition");
    assert.equal(await forge("editor", { [BUDGET]: page("Plain git") }), "");

    signIn(site.folder, "reporter");
    const to = onBranch(site, `drafts/${BUDGET}`, () =>
      commitFiles(site.folder, { [BUDGET]: page("B") }, trailers(BUDGET, "needs_review", "needs_review")),
    );
    const { refusals } = await verify(site.desk, {
      moves: [{ ref: `refs/heads/drafts/${BUDGET}`, from: undefined, to }],
    });
    assert.match(refusals[0].message, /claims the state Needs review/);
  });

  it("holds sections against plain git", async () => {
    const site = await sectionedSite(
      { desk: { children: { culture: heldBy("culture"), sport: null } } },
      { [BUDGET]: story("culture") },
    );
    const change = (role, text) => refusalsOf(site, role, () => commitFiles(site.folder, { [BUDGET]: text }));
    assert.equal(await change("sport", story("sport")), "outside-section");
    assert.equal(await change("culture", story("sport")), "outside-section");
    assert.equal(await change("culture", story("culture", { more: 1 })), "");
  });

  it("counts a component as its host's, and passes bound drafts and what publishing derives", async () => {
    const site = await structuredSite({ people: PEOPLE.replaceAll("article", "bio") });
    assert.equal(
      await refusalsOf(site, "reporter", () => commitFiles(site.folder, { [QUOTE]: file({ text: "Leak" }) })),
      "not-permitted",
    );
    const honest = async () => {
      await editInline(site.desk, {
        path: EDITOR,
        field: ["office"],
        edits: setting("address", "New"),
        scope: "everywhere",
      });
      await setFields(site.desk, { path: QUOTE, edits: setting("text", "Reviewed") });
      await moveTo(site.desk, EDITOR, "published");
      await move(site.desk, { path: OFFICE, to: "content/locations/annex.md" });
      await moveTo(site.desk, OFFICE, "published");
    };
    assert.equal(await refusalsOf(site, "editor", honest), "");
  });

  it("four eyes: nobody publishes what they changed, not under another's name either", async () => {
    const workflows = DEFAULT_WORKFLOWS.replaceAll(/(publish(_now)?: \{.*to: published)/g, "$1, fourEyes: true");
    const site = await makeSite({ people: true, workflows });
    await save(site.editor, { path: BUDGET, content: page("Mine") });
    await assertRefused(
      site,
      () => moveTo(site.editor, BUDGET, "published"),
      "not-permitted",
      /has not changed the text/,
    );
    await assertRefused(
      site,
      () => save(site.editor, { path: BUDGET, content: page("Fix"), live: true }),
      "not-permitted",
    );
    assert.equal(await refusalsOf(site, "admin", () => moveTo(site.desk, BUDGET, "published")), "not-permitted");
    await save(site.editor, { path: ABOUT, content: page("Mine") });
    await moveTo(site.desk, ABOUT, "needs_review");
    assert.ok((await moveTo(site.desk, ABOUT, "published")).published);
  });
});

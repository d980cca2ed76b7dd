import assert from "node:assert/strict";
import { create } from "../../../src/desk/items/create";
import { discard } from "../../../src/desk/items/discard";
import { move } from "../../../src/desk/items/move";
import { save, setFields } from "../../../src/desk/items/save";
import { describeState } from "../../../src/desk/items/status";
import { listNotes } from "../../../src/desk/notes/read-notes";
import { addNote } from "../../../src/desk/notes/write-notes";
import { commitFiles } from "../../support/git";
import { BUDGET, FERRY, moveTo, onBranch, page, PEOPLE } from "../../support/site";
import { setting } from "../../support/structured";
import { makeServer, serveOverHttp, setHook } from "../../support/team";

const rewrite = async (who, path, from, to, more = {}) =>
  save(who.desk, { path, content: (await who.text(path, more.live && "live")).replace(from, to), ...more });
const kinds = ({ notices }) => notices.map(({ kind }) => kind);
const branches = (where) => where.git("for-each-ref", "refs/heads");

async function twoEditors(options?) {
  const server = await makeServer(options);
  return { server, one: await server.clone("editor"), two: await server.clone("admin") };
}

async function converge(server, ...clones) {
  for (const clone of [...clones, ...clones]) await clone.sync();
  for (const clone of clones) {
    assert.equal(branches(clone), branches(server));
    assert.equal(clone.git("status", "--porcelain"), "");
  }
}

describe("sync", () => {
  it("a fresh clone sees every draft, state and note, and a publish is not called live until it is sent", async () => {
    const { server, one, two } = await twoEditors();
    await rewrite(one, BUDGET, "First.", "Changed.");
    await moveTo(one.desk, BUDGET, "needs_review");
    await addNote(one.desk, { path: BUDGET, text: "Check the sum" });
    await one.sync();
    await two.sync();
    assert.equal((await two.item(BUDGET)).state.id, "needs_review");
    assert.equal((await listNotes(two.desk, BUDGET)).length, 1);

    assert.equal(describeState(await moveTo(two.desk, BUDGET, "published")), "Published · waiting for the server");
    await converge(server, two, one);
    assert.equal(describeState(await two.item(BUDGET)), "Published");
    assert.equal(server.git("branch", "--list", "drafts/*"), "");
  });

  it("a hot-fix that no longer fits joins the draft that everyone already has", async () => {
    const { server, one, two } = await twoEditors();
    await rewrite(one, BUDGET, "Last.", "Drafted.");
    await one.sync();
    await two.sync();
    await rewrite(one, BUDGET, "First.", "Fixed early.", { live: true });
    await rewrite(two, BUDGET, "First.", "Fixed late.", { live: true });
    await one.sync();
    const synced = await two.sync();
    assert.match(await two.text(BUDGET), /Fixed late\.[^]*Drafted\./);
    assert.deepEqual(kinds(synced), ["returned"]);
    assert.equal(branches(two), branches(server));
  });

  it("two clones that draft one page offline end with one line that has both texts", async () => {
    const { server, one, two } = await twoEditors({ hook: true });
    await rewrite(one, BUDGET, "First.", "From one.");
    await rewrite(two, BUDGET, "Last.", "From two.");
    await converge(server, one, two);
    assert.equal(await one.text(BUDGET), page("Budget", "From one.\n\nMiddle.\n\nFrom two.\n"));
    assert.equal(server.git("log", "--format=%an", `main..drafts/${BUDGET}`), "Admin\nEditor");
  });

  it("texts that clash are both kept, and an approval does not carry over to them", async () => {
    const { server, one, two } = await twoEditors();
    await rewrite(one, BUDGET, "First.", "From one.");
    await one.sync();
    await rewrite(two, BUDGET, "First.", "From two.");
    await rewrite(two, BUDGET, "two.", "two, again.");
    await moveTo(two.desk, BUDGET, "needs_review");
    await moveTo(two.desk, BUDGET, "published");
    assert.deepEqual(kinds(await two.sync()).sort(), ["conflict", "returned"]);
    assert.match(await two.text(BUDGET), /^<<<<<<< Later\nFrom two, again\.\n=======\nFrom one\.\n>>>>>>> Earlier/m);
    assert.equal((await two.item(BUDGET)).state.id, "draft");
    assert.equal(server.git("show", `main:${BUDGET}`), page("Budget").trimEnd());
    await converge(server, one, two);
  });

  it("an offline publish goes on top of another, unless its draft was changed meanwhile", async () => {
    const { server, one, two } = await twoEditors({ hook: true });
    for (const path of [BUDGET, FERRY]) await rewrite(one, path, "First.", "Drafted.");
    await converge(server, one, two);
    await setFields(one.desk, { path: "content/pages/about.md", edits: setting("title", "Us"), live: true });
    await rewrite(one, FERRY, "Last.", "Unseen.");
    await one.sync();
    for (const path of [FERRY, BUDGET]) await moveTo(two.desk, path, "published");
    await rewrite(two, BUDGET, "Last.", "Next draft.");
    assert.deepEqual(
      (await two.sync()).notices.map(({ kind, path }) => [kind, path]),
      [["returned", FERRY]],
    );
    assert.deepEqual(server.git("log", "-2", "--first-parent", "--format=%s").split("\n"), [
      "Published: Budget",
      "Hot-fix: Us",
    ]);
    await converge(server, one, two);
    assert.match(await one.text(BUDGET), /Drafted[^]*Next draft/);
  });

  it("a draft that ended elsewhere does not come back, and unsent edits to it become a new draft", async () => {
    const { server, one, two } = await twoEditors();
    const { path: fresh } = await create(one.desk, { type: "article", title: "Fresh" });
    for (const path of [BUDGET, FERRY]) await rewrite(one, path, "First.", "Drafted.");
    await converge(server, one, two);
    await moveTo(one.desk, BUDGET, "published");
    for (const path of [FERRY, fresh]) await discard(one.desk, { path });
    await one.sync();
    for (const path of [BUDGET, FERRY]) await rewrite(two, path, "Last.", "Unsent.");
    two.git("fetch", "-q", "--prune");
    await converge(server, two, one);
    assert.equal(await one.item(fresh), undefined);
    for (const path of [BUDGET, FERRY]) assert.match(await one.text(path), /Unsent/);
    assert.equal(server.git("rev-list", "--count", `main..drafts/${BUDGET}`), "1");
  });

  it("a discard, a new draft in its place and a rename all reach a guarded server", async () => {
    const { server, one, two } = await twoEditors({ hook: true });
    const { path } = await create(one.desk, { type: "article", title: "Fresh" });
    await rewrite(one, BUDGET, "First.", "Dropped.");
    await one.sync();
    await discard(one.desk, { path: BUDGET });
    await rewrite(one, BUDGET, "Last.", "Kept.");
    await move(one.desk, { path, to: "content/news/renamed.md" });
    await converge(server, one, two);
    assert.equal(await two.text(BUDGET), page("Budget").replace("Last.", "Kept."));
    assert.deepEqual([await two.item(path), (await two.item("content/news/renamed.md")).title], [undefined, "Fresh"]);
  });

  it("offline work is checked again under the current rules, and what they refuse is kept here", async () => {
    const { server, one, two } = await twoEditors();
    await rewrite(one, BUDGET, "First.", "Fixed.", { live: true });
    commitFiles(two.folder, { ".copydesk/people.yml": PEOPLE.replace("roles: [editor]", "roles: [reporter]") });
    await two.sync();
    assert.deepEqual(kinds(await one.sync()).sort(), ["held", "returned"]);
    assert.equal(branches(server), branches(two));
    assert.match(await one.text(BUDGET), /Fixed/);
    assert.doesNotMatch(await one.text(BUDGET, "live"), /Fixed/);
  });

  it("unrelated commits are sent only with consent, while drafts go and come without them", async () => {
    const { server, one, two } = await twoEditors();
    commitFiles(one.folder, { "private.txt": "Not yet" }, "My own thing");
    await rewrite(one, BUDGET, "First.", "Drafted.");
    await rewrite(two, FERRY, "First.", "Fixed.", { live: true });
    await two.sync();
    assert.deepEqual(kinds(await one.sync()), ["unrelated"]);
    assert.doesNotMatch(server.git("log", "--all", "--format=%s"), /My own thing/);
    assert.match(server.git("show", `drafts/${BUDGET}:${BUDGET}`), /Drafted/);
    assert.match(await one.text(FERRY), /Fixed/);
    assert.deepEqual(kinds(await one.sync({ all: true })), []);
    assert.equal(server.git("show", "main:private.txt"), "Not yet");
    await converge(server, one, two);
  });

  it("when the server refuses a publish, the item stays in its queue, whole, and the next sync sends the rest", async () => {
    const { server, one } = await twoEditors();
    await rewrite(one, BUDGET, "First.", "Drafted.");
    await moveTo(one.desk, BUDGET, "needs_review");
    await moveTo(one.desk, BUDGET, "published");
    setHook(server, "echo Closed for the night >&2; exit 1");
    await assert.rejects(one.sync(), { code: "rejected", message: /Closed for the night[^]*did not reach the site/ });
    assert.equal(describeState(await one.item(BUDGET)), "Needs review · live version is older");
    setHook(server, "exit 0");
    await converge(server, one);
    assert.match(server.git("show", `drafts/${BUDGET}:${BUDGET}`), /Drafted/);
  });

  for (const way of ["--rebase", "--no-rebase"]) {
    it(`a plain git pull ${way} after an unsent publish loses no edit`, async () => {
      const { server, one, two } = await twoEditors();
      await rewrite(two, BUDGET, "First.", "Sent.");
      await converge(server, two, one);
      await rewrite(one, BUDGET, "Last.", "Unsent.");
      await moveTo(one.desk, BUDGET, "published");
      await rewrite(two, FERRY, "First.", "Fixed.", { live: true });
      await two.sync();
      one.git("pull", "-q", "--no-edit", way);
      assert.deepEqual(kinds(await one.sync()), way === "--rebase" ? ["returned"] : []);
      await converge(server, one, two);
      assert.equal(await two.text(BUDGET), page("Budget", "Sent.\n\nMiddle.\n\nUnsent.\n"));
      assert.equal((await two.item(BUDGET)).pending, way === "--rebase");
    });
  }

  it("a discard that someone's edit has overtaken is told, and the draft stays", async () => {
    const { server, one, two } = await twoEditors();
    await rewrite(one, BUDGET, "First.", "Drafted.");
    await converge(server, one, two);
    await discard(one.desk, { path: BUDGET });
    await rewrite(two, BUDGET, "Last.", "More.");
    await two.sync();
    assert.deepEqual(kinds(await one.sync()), ["returned"]);
    assert.match(await one.text(BUDGET), /More/);
  });

  it("one draft that the server refuses holds up neither a publish nor another draft", async () => {
    const { server, one } = await twoEditors();
    await rewrite(one, "content/pages/about.md", "First.", "Fixed.", { live: true });
    for (const path of [BUDGET, FERRY]) await rewrite(one, path, "First.", "Drafted.");
    setHook(server, "if grep -q ferry; then echo No ferries >&2; exit 1; fi");
    const { notices, sent } = await one.sync();
    assert.deepEqual(sent, ["refs/heads/main", `refs/heads/drafts/${BUDGET}`]);
    assert.deepEqual(
      notices.map(({ kind, path }) => [kind, path]),
      [["held", FERRY]],
    );
  });

  it("wrong credentials, no network and a dropped connection each say so, and the next sync completes the work", async () => {
    const server = await makeServer({ hook: true });
    let drop;
    const http = await serveOverHttp(server, () => drop);
    const one = await server.clone("editor", { url: http.url("editor", "wrong") });
    await rewrite(one, BUDGET, "First.", "Drafted.");
    await moveTo(one.desk, BUDGET, "published");
    const fails = () =>
      assert.rejects(
        one.sync(),
        ({ code, message }) => code === "unreachable" && /kept here/.test(message) && !/secret|wrong/.test(message),
      );
    await fails();
    one.git("remote", "set-url", "origin", http.url("editor"));
    for (drop of ["before", "after"]) await fails();
    drop = undefined;
    assert.ok((await one.item(BUDGET)).unsent);
    await converge(server, one);
    assert.equal(server.git("rev-list", "--count", "--first-parent", "main"), "2");
    http.close();
    await fails();
  });

  it("a branch made by hand under the prefix is named and left alone, and a rewritten server is not followed", async () => {
    const { server, one } = await twoEditors();
    onBranch(one, "drafts/mine", () => commitFiles(one.folder, { "notes.txt": "x" }));
    await rewrite(one, BUDGET, "First.", "Fixed.", { live: true });
    assert.deepEqual(kinds(await one.sync()), ["stray"]);
    assert.equal(server.git("branch", "--list", "drafts/*"), "");
    server.git("update-ref", "refs/heads/main", "main^");
    await assert.rejects(one.sync(), { code: "rewritten" });
  });
});

import assert from "node:assert/strict";
import { save } from "../../../src/desk/items/save";
import { describeState } from "../../../src/desk/items/status";
import { pullRequestUrl } from "../../../src/desk/sync/proposals-url";
import { git, scratchFolder, signIn } from "../../support/git";
import { BUDGET, cli, CONFIG, moveTo } from "../../support/site";
import { makeServer, setHook } from "../../support/team";

const PROTECT = `if grep -q ' refs/heads/main$'; then echo "main is protected"; exit 1; fi`;
const rewrite = async (who, path, from, to) =>
  save(who.desk, { path, content: (await who.text(path)).replace(from, to) });
const branches = (server, prefix) =>
  server.git("for-each-ref", "--format=%(refname:short)", `refs/heads/${prefix}`).split("\n").filter(Boolean);
const proposals = (server) => branches(server, "copydesk-publish");

async function published() {
  const server = await makeServer({ config: `${CONFIG}publishing: pull-request\n` });
  setHook(server, PROTECT);
  const editor = await server.clone("editor");
  await rewrite(editor, BUDGET, "First.", "Nearly.");
  await rewrite(editor, BUDGET, "Nearly.", "Changed.");
  await moveTo(editor.desk, BUDGET, "needs_review");
  await moveTo(editor.desk, BUDGET, "published");
  return { server, editor };
}

const MERGES = {
  "a merge commit": (branch) => [["merge", "--no-ff", "-m", "Merge pull request", branch]],
  "a squash": (branch) => [
    ["merge", "--squash", branch],
    ["commit", "-m", "Budget (#1)"],
  ],
  "a rebase": (branch) => [
    ["switch", "-c", "rebased", branch],
    ["rebase", "--force-rebase", "main"],
  ],
};

/** What a host does, past its own protection. */
function merge(server, how, { deleting = false } = {}) {
  const [host, [branch]] = [scratchFolder(), proposals(server)];
  git(host, "clone", "-q", server.folder, ".");
  signIn(host, "admin");
  for (const command of MERGES[how](`origin/${branch}`)) git(host, ...command);
  server.git("fetch", "-q", host, "HEAD:main");
  if (deleting) server.git("branch", "-D", branch);
}

describe("publishing by pull request", () => {
  it("a publish becomes one branch that verify passes, and the item waits in its queue", async () => {
    const { server, editor } = await published();
    const live = server.git("rev-parse", "main");
    assert.deepEqual(
      (await editor.sync()).notices.map(({ kind }) => kind),
      ["proposed"],
    );
    await moveTo(editor.desk, BUDGET, "published");
    assert.deepEqual((await editor.sync()).sent, []);
    assert.equal(proposals(server).length, 1);
    assert.equal(server.git("rev-parse", "main"), live);
    assert.equal(editor.git("rev-parse", "main"), live);

    const other = await server.clone("reporter");
    await other.sync();
    for (const clone of [editor, other])
      assert.equal(describeState(await clone.item(BUDGET)), "Needs review · waiting for its pull request");
    const check = (who) => cli(other.folder, ["verify", `${live}..origin/${proposals(server)[0]}`, "--pusher", who]);
    const [honest, borrowed] = await Promise.all([check("editor@example.org"), check("reporter@example.org")]);
    assert.deepEqual([honest.status, borrowed.status], [0, 1]);
  });

  for (const how of Object.keys(MERGES)) {
    it(`after ${how}, a clone that never saw the branch retires the draft`, async () => {
      const { server, editor } = await published();
      await editor.sync();
      merge(server, how, { deleting: true });
      await (await server.clone("reporter")).sync();
      assert.deepEqual(branches(server, ""), ["main"]);
      assert.deepEqual((await editor.sync()).notices, []);
      assert.equal(describeState(await editor.item(BUDGET)), "Published");
      assert.match(await editor.text(BUDGET), /Changed\./);
    });

    it(`after ${how}, later edits are a new draft`, async () => {
      const { server, editor } = await published();
      await rewrite(editor, BUDGET, "Middle.", "Sent.");
      await editor.sync();
      await rewrite(editor, BUDGET, "Last.", "Unsent.");
      merge(server, how);
      await editor.sync();
      assert.deepEqual(proposals(server), []);
      assert.match(await editor.text(BUDGET, "live"), /Changed\.\s+Middle\.\s+Last\./);
      assert.match(await editor.text(BUDGET), /Changed\.\s+Sent\.\s+Unsent\./);
      const { draft } = await editor.item(BUDGET);
      assert.equal(draft.revisions.length, 2);
      assert.equal(server.git("rev-parse", draft.ref), draft.tip.oid);
    });
  }

  it("a proposal that the server refused is sent by the next sync, and one that was closed is told of", async () => {
    const { server, editor } = await published();
    setHook(server, "exit 1");
    await assert.rejects(editor.sync(), { code: "rejected" });
    setHook(server, PROTECT);
    await editor.sync();
    assert.match(server.git("show", `${proposals(server)[0]}:${BUDGET}`), /Changed\./);

    server.git("branch", "-D", proposals(server)[0]);
    assert.match((await editor.sync()).notices[0].message, /ended without a merge/);
    assert.equal(describeState(await editor.item(BUDGET)), "Needs review · live version is older");
  });

  it("the link fits the host, and never carries credentials", () => {
    const github = "https://github.com/paper/site/compare/main...p/1?expand=1";
    for (const [remote, expected, host] of [
      ["git@github.com:paper/site.git", github],
      ["ssh://git@ssh.github.com:443/paper/site.git/", github],
      ["https://name:t%40ken@github.com/paper/site?token=1", github],
      [
        "git@gitlab.example.org:news/paper/site.git",
        "https://gitlab.example.org/news/paper/site/-/merge_requests/new?merge_request%5Bsource_branch%5D=p%2F1&merge_request%5Btarget_branch%5D=main",
      ],
      [
        "http://me:pw@example.org:3000/paper/site.git",
        "http://example.org:3000/paper/site/compare/main...p/1",
        "gitea",
      ],
      ["git@example.org:paper/site.git", undefined],
      ["/srv/site.git", undefined, "gitea"],
      ["C:\\sites\\site.git", undefined, "gitea"],
    ])
      assert.equal(pullRequestUrl(remote, "main", "p/1", host as never), expected);
  });
});

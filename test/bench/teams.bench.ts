import assert from "node:assert/strict";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { onPath } from "../../scripts/programs.mjs";
import { setFields } from "../../src/desk/items/save";
import { transition } from "../../src/desk/items/transition";
import { list } from "../../src/desk/lists/list";
import { LocalDesk } from "../../src/desk/local-desk";
import { sync } from "../../src/desk/sync/sync";
import { verify } from "../../src/desk/verify/verify";
import { git, scratchFolder, signIn } from "../support/git";
import { medians } from "./measure";
import { generatedSite } from "./sites";

async function draftSome(desk, count, publish) {
  const pages = (await list(desk)).filter(({ draft, published }) => published && !draft).slice(0, count);
  for (const { path } of pages) {
    await setFields(desk, { path, edits: [{ path: ["title"], value: `Changed at ${performance.now()}` }] });
    if (publish) await transition(desk, { items: [{ path }], to: "published" });
  }
}

/** Verifies a push of so many publishes, in a newly opened repository as a hook has it. */
async function pushOf(folder, publishes) {
  const from = git(folder, "rev-parse", "main");
  const writer = await LocalDesk.open(folder);
  await draftSome(writer, publishes, true);
  const moves = [{ ref: "refs/heads/main", from, to: git(folder, "rev-parse", "main") }];
  return async () => {
    const desk = await LocalDesk.open(folder);
    const { refusals, judged } = await verify(desk, { moves, pusher: "admin@example.org" });
    assert.deepEqual([refusals, judged], [[], publishes * 2]);
    desk.close();
  };
}

/** How many times `work` starts git, counted by a wrapper that stands first on the PATH. */
async function startsOfGit(work) {
  const [folder, path] = [scratchFolder(), process.env.PATH];
  const log = join(folder, "log");
  writeFileSync(join(folder, "git"), `#!/bin/sh\necho >> '${log}'\nexec '${onPath("git")}' "$@"\n`);
  chmodSync(join(folder, "git"), 0o755);
  process.env.PATH = folder + delimiter + path;
  await work().finally(() => (process.env.PATH = path));
  return readFileSync(log).length;
}

async function firstSync(site, keep) {
  const [server, clone] = [scratchFolder(), scratchFolder()];
  git(server, "clone", "-q", "--bare", site, ".");
  const extra = git(server, "for-each-ref", "--format=%(refname)", "refs/heads/drafts").split("\n").slice(keep);
  for (let at = 0; at < extra.length; at += 200)
    git(server, "branch", "-qD", ...extra.slice(at, at + 200).map((ref) => ref.slice(11)));
  git(clone, "clone", "-q", server, ".");
  signIn(clone, "admin");
  await draftSome(await LocalDesk.open(clone), 1, false);
  return startsOfGit(async () => {
    const { received, sent } = await sync(await LocalDesk.open(clone));
    assert.ok(received.length >= keep && sent.length === 1);
  });
}

export async function run() {
  const [short, long] = [await generatedSite(5000, 200), await generatedSite(5000, 10_000)];
  const [few, many] = [await firstSync(short, 10), await firstSync(short, 1000)];
  const [one, late, twenty] = await medians(7, await pushOf(short, 1), await pushOf(long, 1), await pushOf(long, 20));
  return [
    {
      work: "Verify one publish, after 10,000 commits",
      value: late,
      against: { name: "200 commits", value: one },
      most: 1.5,
    },
    { work: "Verify 20 publishes", value: twenty, against: { name: "one", value: late }, most: 20 },
    {
      work: "A first sync of 1,000 drafts",
      value: many,
      unit: "starts of git",
      against: { name: "10 drafts", value: few },
      most: 1.5,
    },
  ];
}

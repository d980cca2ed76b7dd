import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { openRepository } from "../../src/git/local/open";
import { MODE } from "../../src/git/repository";
import { git } from "../support/git";

export const MAIN = "refs/heads/main";
export const DRAFT = "refs/heads/drafts/news/a.md";
export const author = { name: "Editor", email: "editor@example.org" };

/** Declares a suite once for each engine. Its body gets a function that opens a folder with that engine. */
export function onBothEngines(title, body) {
  for (const engine of ["system", "embedded"]) {
    describe(`${title} (${engine})`, () => {
      const opened = [];
      afterEach(() => opened.splice(0).forEach((repository) => repository.close()));
      body(async (folder) => {
        const repository = await openRepository(folder, engine === "embedded" ? { engine } : {});
        opened.push(repository);
        assert.equal(repository.engine, engine);
        return repository;
      }, engine);
    });
  }
}

/** Writes a commit and moves no ref. A file is its text, `[mode, text]`, or undefined to remove it. */
export async function commitOn(repository, parent, files, more = {}) {
  const changes = new Map();
  for (const [path, file] of Object.entries(files)) {
    const [mode, text] = Array.isArray(file) ? file : [MODE.file, file];
    changes.set(path, text === undefined ? undefined : { mode, oid: await repository.writeBlob(Buffer.from(text)) });
  }
  const tree = await repository.editTree(parent && (await repository.readCommit(parent)).tree, changes);
  return repository.writeCommit({ tree, parents: parent ? [parent] : [], author, message: "Change", ...more });
}

export async function publish(repository, files) {
  const from = await repository.readRef(MAIN);
  const to = await commitOn(repository, from, files);
  await repository.moveRefs([{ ref: MAIN, from, to }], "publish");
  return to;
}

export const read = (folder, path) => readFileSync(join(folder, path), "utf8");

export function locksIn(folder) {
  return readdirSync(join(folder, ".git"), { recursive: true }).filter((path) => /\.lock$|journal/.test(String(path)));
}

export function assertSound(folder, status = "") {
  assert.equal(git(folder, "status", "--porcelain"), status);
  git(folder, "fsck", "--strict");
}

export async function collect(stream) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}

export async function withEnvironment(values, work) {
  const before = Object.fromEntries(Object.keys(values).map((name) => [name, process.env[name]]));
  Object.assign(process.env, values);
  try {
    return await work();
  } finally {
    for (const [name, value] of Object.entries(before)) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  }
}

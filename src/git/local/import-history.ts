import { once } from "node:events";
import { formatSignature } from "../commit-object";
import { MODE, type Entry, type Oid, type Repository, type Signature } from "../repository";
import { failureOf, findGit, Git } from "../system/process";
import { withGitErrors } from "./local-repository";

export interface PlannedCommit {
  /** Earlier commits, by their places in the history, from 0. */
  readonly parents: readonly number[];
  readonly author: Signature;
  readonly message: string;
  /** What differs from the first parent. A file without text is removed. */
  readonly files: Iterable<readonly [path: string, text: string | undefined]>;
  /** The branch that ends here, unless a later commit names it too. */
  readonly ref?: string;
}

const SCRATCH = "refs/copydesk/import";

/**
 * Fills a repository that has no commits and no files yet, and checks out its branch. Times are written in UTC, so
 * that a history gets the same ids on any machine, with or without git.
 */
export const importHistory = withGitErrors(async (repository: Repository, history: Iterable<PlannedCommit>) => {
  const program = repository.engine === "system" ? await findGit() : undefined;
  await (program ? stream(new Git(program, repository), history) : writeOneByOne(repository, history));
});

async function stream(git: Git, history: Iterable<PlannedCommit>): Promise<void> {
  const child = git.start(["fast-import", "--quiet", "--done", "--force"], { settings: ["pack.compression=1"] });
  const ended = failureOf(child, "fast-import");
  try {
    for (const text of commands(history)) {
      if (child.stdin.destroyed) break;
      if (!child.stdin.write(text)) await Promise.race([once(child.stdin, "drain").catch(() => undefined), ended]);
    }
  } finally {
    child.stdin.end();
  }
  const failure = await ended;
  if (failure) throw failure;
  await git.run(["update-ref", "-d", SCRATCH]);
  await git.run(["read-tree", "-u", "--reset", "HEAD"]);
}

function* commands(history: Iterable<PlannedCommit>): Iterable<string> {
  const data = (text: string): string => `data ${Buffer.byteLength(text)}\n${text}\n`;
  const tips = new Map<string, number>();
  let mark = 0;
  for (const { parents, author, message, files, ref } of history) {
    const lines = parents.map((parent, at) => `${at === 0 ? "from" : "merge"} :${parent + 1}\n`);
    if (parents.length === 0) yield `reset ${SCRATCH}\n`;
    yield `commit ${SCRATCH}\nmark :${++mark}\ncommitter ${formatSignature(author, true)}\n${data(message)}${lines.join("")}`;
    for (const [path, text] of files) {
      const quoted = JSON.stringify(path);
      yield text === undefined ? `D ${quoted}\n` : `M ${MODE.file} inline ${quoted}\n${data(text)}`;
    }
    if (ref) tips.set(ref, mark);
  }
  for (const [ref, tip] of tips) yield `reset ${ref}\nfrom :${tip}\n`;
  yield "done\n";
}

async function writeOneByOne(repository: Repository, history: Iterable<PlannedCommit>): Promise<void> {
  const written: { oid: Oid; tree: Oid }[] = [];
  const tips = new Map<string, Oid>();
  for (const { author, message, files, ref, ...planned } of history) {
    const changes = new Map<string, Entry | undefined>();
    for (const [path, text] of files) {
      const oid = text === undefined ? undefined : await repository.writeBlob(Buffer.from(text));
      changes.set(path, oid ? { mode: MODE.file, oid } : undefined);
    }
    const before = planned.parents.flatMap((parent) => written[parent] ?? []);
    const tree = await repository.editTree(before[0]?.tree, changes);
    const parents = before.map(({ oid }) => oid);
    const oid = await repository.writeCommit({ tree, parents, author, message, time: author.time, utc: true });
    written.push({ oid, tree });
    if (ref) tips.set(ref, oid);
  }
  await repository.moveRefs(
    [...tips].map(([ref, to]) => ({ ref, from: undefined, to })),
    "import",
  );
}

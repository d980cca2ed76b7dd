import { execFileSync } from "node:child_process";
import { verify } from "../../src/desk/verify/verify";
import { makeSite } from "./site";

export const draftOf = (path) => `drafts/${path}`;

/** A commit message that claims a step. */
export const claiming = (path, from, to, ...more) =>
  ["Subject\n", `Item: ${path}`, `From-State: ${from}`, `State: ${to}`, "Transition: any", ...more].join("\n");

/** A site on which a test makes commits, with Copydesk or plain git, and asks `verify` about them in this process. */
export async function guarded(opening = makeSite({ people: true })) {
  const site = await opening;
  // No working files have to follow the branches.
  site.git("switch", "-q", "--detach");
  const feed = (args, lines) => execFileSync("git", args, { cwd: site.folder, input: `${lines.join("\n")}\n` });
  const branches = () => {
    const lines = site.git("for-each-ref", "--format=%(refname) %(objectname)", "refs/heads").split("\n");
    return new Map<string, string>(lines.filter(Boolean).map((line) => line.split(" ")));
  };

  /** Commits with plain git. A file that is null is removed. */
  function commit(role, branch, files, { message = "Change files", from = branch, merge = undefined } = {}) {
    const data = (text) => `data ${Buffer.byteLength(text)}\n${text}`;
    feed(
      ["fast-import", "--quiet", "--force"],
      [
        `commit refs/heads/${branch}`,
        `committer ${role} <${role}@example.org> ${Math.floor(Date.now() / 1000)} +0000`,
        data(message),
        `from ${from}^0`,
        ...(merge ? [`merge ${merge}^0`] : []),
        ...Object.entries(files).map(([path, text]) =>
          text === null ? `D ${path}` : `M 100644 inline ${path}\n${data(text)}`,
        ),
      ],
    );
  }

  /** The verdict on what `work` does to the branches. They are then put back. */
  async function verdict(evidence, work) {
    const before = branches();
    await work();
    const after = branches();
    const moves = [...new Set([...before.keys(), ...after.keys()])]
      .map((ref) => ({ ref, from: before.get(ref), to: after.get(ref) }))
      .filter(({ from, to }) => from !== to);
    feed(
      ["update-ref", "--stdin"],
      moves.map(({ ref, from }) => (from ? `update ${ref} ${from}` : `delete ${ref}`)),
    );
    return verify(site.desk, { moves, before, liveRef: "refs/heads/main", ...evidence });
  }

  /** The codes of the refusals when this role pushes the work, or "accepted". */
  async function push(role, work) {
    const { refusals } = await verdict({ pusher: role && `${role}@example.org` }, work);
    return refusals.map(({ code }) => code).join() || "accepted";
  }

  const pushLive = (role, files, message?) => push(role, () => commit(role, "main", files, { message }));
  return { ...site, commit, verdict, push, pushLive };
}

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CopydeskError } from "../../base/errors";
import { scratchPath } from "../disk";
import type { Attributes, Filters } from "../engine";
import type { Oid } from "../repository";
import type { Settings } from "../settings";
import { Git, type RunOptions } from "./process";

export class SystemFilters implements Filters {
  constructor(
    private readonly git: Git,
    private readonly settings: () => Promise<Settings>,
  ) {}

  async clean(attributes: Attributes, path: string, input: Uint8Array): Promise<Oid | undefined> {
    const output = await this.filtered(attributes, path, ["hash-object", "-w", "--stdin", `--path=${path}`], { input });
    return output?.toString().trim();
  }

  smudge(attributes: Attributes, path: string, oid: Oid): Promise<Uint8Array | undefined> {
    return this.filtered(attributes, path, ["cat-file", "--filters", `--path=${path}`, oid]);
  }

  /** Before 2.40, git reads attributes only from a working tree or an index, so it gets a working tree of just those. */
  private async filtered(
    attributes: Attributes,
    path: string,
    args: readonly string[],
    options: RunOptions = {},
  ): Promise<Buffer | undefined> {
    const { layout, program } = this.git;
    const root = scratchPath(layout.gitDir);
    try {
      for (const [file, text] of attributes) {
        mkdirSync(dirname(join(root, file)), { recursive: true });
        writeFileSync(join(root, file), text);
      }
      const git = new Git(program, { ...layout, root });
      const env = { GIT_DIR: layout.gitDir, GIT_WORK_TREE: root, GIT_INDEX_FILE: join(root, "no-index") };
      const [, , filter = ""] = (await git.run(["check-attr", "-z", "filter", "--", path], { env })).split("\0");
      if (["unspecified", "unset", "set"].includes(filter)) return undefined;
      const settings = await this.settings();
      // Git passes over a filter that is not set up or fails, and would store the whole file where a pointer belongs.
      if (!["clean", "process"].some((key) => settings.get(`filter.${filter}.${key}`))) throw unusable(path, filter);
      return await git
        .bytes(args, { ...options, env, settings: [`filter.${filter}.required=true`] })
        .catch((error: Error) => Promise.reject(unusable(path, filter, error)));
    } finally {
      rmSync(root, { recursive: true, force: true });
    }
  }
}

function unusable(path: string, filter: string, failure?: Error): CopydeskError {
  const [name, advice] =
    filter === "lfs"
      ? ["Git LFS", 'Install git-lfs, set it up with "git lfs install", and try again.']
      : [`the filter "${filter}"`, "Set it up in git's configuration, and try again."];
  const cause = failure ? `failed (${failure.message})` : "is not set up on this computer";
  return new CopydeskError("git-failed", `This site keeps ${path} with ${name}, which ${cause}. ${advice}`, { path });
}

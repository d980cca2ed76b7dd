import { lstat, readFile } from "node:fs/promises";
import { join } from "node:path";
import { MAX_CONTENT_BYTES } from "../../content/front-matter/read";
import { decodeText } from "../../content/text";
import { isFile, type Entry, type Repository } from "../../git/repository";
import type { SiteFiles } from "../../site/model/generator";
import { parseSettings, type Settings } from "../../site/model/settings";

/** The live branch's files and those that wait in the working tree, so that a site can be adopted before its first commit. */
export class RepositoryFiles implements SiteFiles {
  readonly paths: readonly string[];

  private constructor(
    private readonly repository: Repository,
    readonly committed: ReadonlyMap<string, Entry>,
    readonly uncommitted: ReadonlySet<string>,
  ) {
    this.paths = [...committed.keys(), ...uncommitted].filter((path) => !/(^|\/)node_modules\//.test(path)).sort();
  }

  static async read(repository: Repository, liveBranch: string): Promise<RepositoryFiles> {
    const filesOn = async (ref: string | undefined): Promise<Map<string, Entry>> => {
      const tip = ref && (await repository.readRef(ref));
      return tip ? repository.listFiles((await repository.readCommit(tip)).tree) : new Map();
    };
    const [liveRef, currentRef] = [`refs/heads/${liveBranch}`, await repository.currentBranch()];
    const live = await filesOn(liveRef);
    const current = currentRef === liveRef ? live : await filesOn(currentRef);
    const waiting = (await repository.listWorkingFiles()).filter((path) => !live.has(path) && !current.has(path));
    return new RepositoryFiles(repository, new Map([...live].filter(([, entry]) => isFile(entry))), new Set(waiting));
  }

  has(path: string): boolean {
    return this.committed.has(path) || this.uncommitted.has(path);
  }

  /** The files at any depth in a folder, by their paths from it. */
  below(folder: string): string[] {
    const prefix = folder && `${folder}/`;
    return this.paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
  }

  async bytes(path: string): Promise<Uint8Array> {
    const entry = this.committed.get(path);
    if (entry) return this.repository.readBlob(entry.oid);
    const file = join(this.repository.root, path);
    const stats = await lstat(file).catch(() => undefined);
    return stats?.isFile() && stats.size <= MAX_CONTENT_BYTES ? readFile(file) : new Uint8Array();
  }

  async text(path: string): Promise<string> {
    return decodeText(await this.bytes(path)).text;
  }

  async settings(path: string): Promise<Settings> {
    return parseSettings(path, await this.text(path));
  }
}

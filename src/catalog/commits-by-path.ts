import { isDocument } from "../content/front-matter/read";
import type { CommitWithPaths, Oid } from "../git/repository";
import { unfoldPath } from "../rules/paths/item-path";
import type { ItemRecord } from "./records";

/** For each content path, the commits that change its file or name it in a trailer, so that no history is walked twice. */
export class CommitsByPath {
  /** Oldest first, separated by spaces, which takes less memory than lists. */
  readonly byPath = new Map<string, string>();

  note({ commit, paths }: CommitWithPaths, records: readonly ItemRecord[]): void {
    const named = records.flatMap(({ item, movedFrom }) => (movedFrom === undefined ? item : [item, movedFrom]));
    for (const path of [...paths.map((stored) => unfoldPath(stored).path), ...named]) {
      const known = this.byPath.get(path);
      if (isDocument(path) && !known?.endsWith(commit.oid))
        this.byPath.set(path, known ? `${known} ${commit.oid}` : commit.oid);
    }
  }

  /** Newest first, leaving out those after `last` if it is among them. */
  of(path: string, last?: Oid): Oid[] {
    const oids = this.byPath.get(path)?.split(" ").reverse() ?? [];
    return oids.slice(last === undefined ? 0 : Math.max(0, oids.indexOf(last)));
  }
}

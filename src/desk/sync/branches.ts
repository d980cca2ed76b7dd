import type { Oid, RefMove, Remote, Repository } from "../../git/repository";

const HEADS = "refs/heads/";
/** What the server had when this clone last took it in. Tracking refs can't say that: any `git fetch` moves them. */
export const SEEN = "refs/copydesk/seen/";
/** Drafts on their way to the server. A ref that reaches a revision keeps an auto-save from replacing it. */
export const SENDING = "refs/copydesk/sending/";
/** Safety copies of what a sync made again under other ids, or could not apply. */
export const REPLACED = "refs/copydesk/replaced/";

/** Tips by the names that the branches have here and on the server. */
export type Tips = ReadonlyMap<string, Oid>;

export interface Names {
  readonly liveRef: string;
  /** Of the draft branches' full names. */
  readonly prefix: string;
}

/** The live and draft branches as they are kept below `namespace`. */
export async function tipsUnder(
  repository: Repository,
  namespace: string,
  { liveRef, prefix }: Names,
): Promise<Map<string, Oid>> {
  const tips = new Map<string, Oid>();
  const live = await repository.readRef(copyOf(liveRef, namespace));
  if (live) tips.set(liveRef, live);
  for (const [ref, oid] of await repository.listRefs(copyOf(prefix, namespace)))
    tips.set(HEADS + ref.slice(namespace.length), oid);
  return tips;
}

export function localTips(repository: Repository, names: Names): Promise<Map<string, Oid>> {
  return tipsUnder(repository, HEADS, names);
}

export function serverTips(repository: Repository, remote: Remote, names: Names): Promise<Map<string, Oid>> {
  return tipsUnder(repository, remote.trackingRef(HEADS), names);
}

export function movesBetween(from: Tips, to: Tips, namespace = HEADS): RefMove[] {
  return [...new Set([...from.keys(), ...to.keys()])]
    .filter((ref) => from.get(ref) !== to.get(ref))
    .map((ref) => ({ ref: copyOf(ref, namespace), from: from.get(ref), to: to.get(ref) }));
}

function copyOf(ref: string, namespace: string): string {
  return namespace + ref.slice(HEADS.length);
}

import { Replay } from "./replay";
import type { Person } from "./rules";
import type { Entry, Site } from "./site";

export interface Clone {
  readonly person: Person;
  readonly site: Site;
  /** The server as this clone last knew it. */
  readonly seen: Site;
  readonly discarded: readonly Entry[];
}

/** The connection is cut at the push, before or after the server has taken it. */
export type Drop = "before" | "after" | undefined;

export interface Synced {
  readonly clone: Clone;
  readonly server: Site;
  readonly notices: readonly string[];
  readonly code?: "unreachable";
}

export function sync(clone: Clone, server: Site, drop: Drop): Synced {
  const { site, pushed, notices, again } = plan(clone, server);
  const sends = pushed.head !== server.head || differing(pushed, server).length > 0;
  // Known fault: after a push whose answer is lost, the clone does not know that the server has its drafts. One that
  // is then discarded, here or elsewhere, comes back.
  if (sends && drop) {
    const code = "unreachable";
    return { clone: { ...clone, site, seen: server }, server: drop === "after" ? pushed : server, notices, code };
  }
  const synced = { clone: { ...clone, site, seen: pushed }, server: pushed, notices };
  if (!again) return synced;
  const next = sync(synced.clone, pushed, drop);
  return { ...next, notices: [...new Set([...notices, ...next.notices])] };
}

const differing = (one: Site, other: Site) =>
  [...new Set([...one.drafts.keys(), ...other.drafts.keys()])].filter((path) => one.tip(path) !== other.tip(path));

function plan({ person, site, seen, discarded }: Clone, server: Site) {
  const paths = differing(site, server);
  // Known fault: a draft that was published here and discarded elsewhere is on neither side, so it is not among these
  // paths. All of it then counts as unsent, and it goes live with no notice.
  const sent = new Set(
    [server, seen].flatMap((each) => [...each.published(), ...paths.flatMap((path) => each.drafts.get(path) ?? [])]),
  );
  const replay = new Replay(server, person, (entry) => !sent.has(entry));

  const ended: string[] = [];
  for (const path of paths.filter((each) => server.drafts.has(each))) {
    const tip = seen.tip(path);
    if (!discarded.includes(tip) || site.drafts.get(path)?.includes(tip) || site.published().includes(tip)) continue;
    if (server.tip(path) === tip) ended.push(path);
    else replay.notices.add(`returned ${path}`);
  }
  for (const path of ended) replay.site = replay.site.withDraft(path, undefined);
  for (const [at, change] of site.history.entries()) {
    if (!server.history.includes(change)) replay.liveChange(change, site.history[at - 1]);
  }
  for (const path of [...site.drafts.keys()].filter((each) => paths.includes(each)).sort()) {
    if (!sent.has(site.tip(path))) replay.draft(path, site.drafts.get(path));
  }

  let pushed = replay.site;
  for (const [path, draft] of replay.site.drafts) {
    // A new draft in the place of a discarded one takes a second push.
    if (ended.includes(path)) pushed = pushed.withDraft(path, undefined);
    else if (draft.some(({ refused }) => refused)) {
      pushed = pushed.withDraft(path, server.drafts.get(path));
      replay.notices.add(`held ${path}`);
    }
  }
  const again = ended.some((path) => replay.site.drafts.has(path));
  return { site: replay.site, pushed, notices: [...replay.notices], again };
}

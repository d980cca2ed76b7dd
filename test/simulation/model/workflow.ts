// What each action does in one clone, by the manual's rules. Nothing in this folder may import from src/.
import { need, needAnyStep, needStep, refuse, stateAfterSave, type Person, type State } from "./rules";
import type { Site } from "./site";
import { hasMarkers, merge, type Text } from "./text";

const latestOf = (site: Site, path: string) => site.latest(path) ?? refuse("not-found");

function publishedOf(site: Site, path: string) {
  latestOf(site, path);
  return site.live(path)?.state === "published" ? site.live(path) : refuse("no-transition");
}

export function create(site: Site, person: Person, path: string, text: Text): Site {
  need(person, "create article");
  if (site.latest(path)) refuse("already-exists");
  return site.withEntry(path, { state: "draft", text });
}

export function save(site: Site, person: Person, path: string, text: Text): Site {
  return site.withEntry(path, { state: stateAfterSave(person, latestOf(site, path).state), text });
}

export function mergeLive(site: Site, person: Person, path: string, text: Text): Site {
  const { state } = site.tip(path) ?? refuse("not-found");
  return site.withEntry(path, { state: stateAfterSave(person, state), text, base: site.baseNow(path) });
}

export function transition(site: Site, person: Person, path: string, state: State): Site {
  const latest = latestOf(site, path);
  needStep(person, latest.state, state);
  if (state === "draft" || state === "needs_review") return site.withEntry(path, { state, text: latest.text });
  const [before, draft] = [site.live(path), site.drafts.get(path)];
  const { text, clean } =
    draft && before ? merge(site.tip(path).base.text, latest.text, before.text) : { text: latest.text, clean: true };
  if (!clean) refuse("conflict");
  if (hasMarkers(text)) refuse("invalid-content");
  return site.withChange({ kind: "transition", path, before, after: { state, text }, draft });
}

export function hotFix(site: Site, person: Person, path: string, text: Text): Site {
  const before = publishedOf(site, path);
  needStep(person, "published", "published");
  return site.withChange({ kind: "hot-fix", path, before, after: { ...before, text } });
}

export function takeDown(site: Site, person: Person, path: string): Site {
  const before = publishedOf(site, path);
  need(person, "unpublish");
  return site.withChange({ kind: "transition", path, before, after: { ...before, state: "archived" } });
}

export function discard(site: Site, person: Person, path: string): Site {
  needAnyStep(person, (site.tip(path) ?? refuse("not-found")).state);
  return site.withDraft(path, undefined);
}

export function addNote(site: Site, person: Person, path: string, note: string): Site {
  latestOf(site, path);
  need(person, "note");
  return site.withNote(path, note);
}

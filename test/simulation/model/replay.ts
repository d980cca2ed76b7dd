import { attempt, Refusal, refuse, stateAfterSave, type Person } from "./rules";
import type { Draft, Entry, LiveChange, Site } from "./site";
import { merge, same, type Text } from "./text";
import { transition } from "./workflow";

const lastRevision = (draft?: Draft) => draft?.findLast(({ note }) => !note);

/** One person's unsent work being put on top of the server's site, case by case as in the manual's table for sync. */
export class Replay {
  /** Each is a kind and a path. */
  readonly notices = new Set<string>();

  constructor(
    public site: Site,
    private readonly person: Person,
    private readonly isUnsent: (entry: Entry) => boolean,
  ) {}

  /** Tells whether the item is then as the person last saw it. */
  draft(path: string, draft: Draft): boolean {
    const entries = draft.filter(this.isUnsent);
    const theirs = this.site.drafts.get(path);
    if (entries.length === 0) return lastRevision(theirs) === lastRevision(draft);
    const start = draft.at(-entries.length - 1);
    if (theirs?.at(-1) === start && entries.every(({ base }) => this.site.history.includes(base.head))) {
      this.site = this.site.withDraft(path, draft);
      return true;
    }
    const asSeen = this.entries(path, start ? start.text : draft[0].base.text, entries);
    if (start && !theirs && this.site.drafts.has(path)) this.notices.add(`restarted ${path}`);
    return asSeen;
  }

  /** `parent` is the change that it followed in the person's clone. */
  liveChange(change: LiveChange, parent: LiveChange): void {
    const { kind, path, draft, before, after } = change;
    const asSeen = !draft || this.draft(path, draft);
    const result = attempt(() => {
      if (!asSeen) refuse("stale");
      const tip = this.site.tip(path);
      const fits = this.site.head === parent && (!draft || !tip || tip === draft.at(-1));
      return fits ? this.site.withChange(change) : this.madeAgain(change);
    });
    if (!(result instanceof Refusal)) return void (this.site = result);
    if (kind === "hot-fix") this.entries(path, before.text, [after]);
    this.notices.add(`returned ${path}`);
  }

  private madeAgain(change: LiveChange): Site {
    const { kind, path, draft, before, after } = change;
    if (kind === "note") return this.site.withChange({ ...change });
    if (draft) return transition(this.site, this.person, path, after.state);
    const now = this.site.live(path);
    if (now?.state !== before.state) refuse("stale");
    const { text, clean } = merge(before.text, after.text, now.text);
    if (kind === "hot-fix" ? !clean : !same(before.text, now.text)) refuse("stale");
    return this.site.withChange({ kind, path, before: now, after: { ...after, text } });
  }

  /** Edits are merged with what others did. A change of state holds only for the text and state that it was about. */
  private entries(path: string, base: Text | undefined, entries: readonly Omit<Entry, "base">[]): boolean {
    const found = this.site.latest(path);
    let [mine, clean, asSeen] = [base, true, !found || same(base, found.text)];
    for (const { from, state, text, note } of entries) {
      const now = this.site.latest(path);
      if (note) {
        // Known fault: a note on a new item whose draft was discarded elsewhere is dropped with no notice.
        if (now) this.site = this.site.withNote(path, note);
      } else if (!same(mine, text)) {
        const merged = found ? merge(base, text, found.text) : { text, clean: true };
        [mine, clean, asSeen] = [text, merged.clean, same(merged.text, text)];
        const next = attempt(() => stateAfterSave(this.person, now?.state ?? "draft"));
        const refused = next instanceof Refusal;
        this.site = this.site.withEntry(path, { state: refused ? "draft" : next, text: merged.text, refused });
      } else if (state !== now?.state) {
        asSeen &&= now !== undefined && now.state === from;
        if (asSeen) this.site = this.site.withEntry(path, { state, text: now.text });
        else this.notices.add(`returned ${path}`);
      }
    }
    if (!clean) this.notices.add(`conflict ${path}`);
    // Known fault: if all that is unsent is a note, a colleague's change of state does not stop a publish.
    const expected = entries.findLast(({ note }) => !note) ?? found;
    return asSeen && this.site.latest(path)?.state === expected?.state;
  }
}

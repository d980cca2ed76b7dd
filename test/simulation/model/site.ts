import type { State } from "./rules";
import type { Text } from "./text";

/** One entry of a draft. Entries and live changes are told apart by identity, as commits are by their ids. */
export interface Entry {
  readonly from?: State;
  readonly state: State;
  readonly text: Text;
  /** The live branch as it was when the draft began, or was last merged with it. */
  readonly base: { readonly head: LiveChange; readonly text?: Text };
  /** A note is no revision: it repeats the state and text of the entry before it. */
  readonly note?: string;
  /** Sync made it again in a state where its author may not edit. */
  readonly refused?: boolean;
}

/** Oldest first. */
export type Draft = readonly Entry[];

export interface LivePage {
  readonly state: "published" | "archived";
  readonly text: Text;
}

export interface LiveChange {
  readonly kind: "transition" | "hot-fix" | "note";
  readonly path: string;
  readonly before?: LivePage;
  readonly after?: LivePage;
  /** The draft that it published. */
  readonly draft?: Draft;
  readonly note?: string;
}

/** What the server or a clone holds. A change gives a new site, so that an action can be tried first. */
export class Site {
  constructor(
    readonly history: readonly LiveChange[],
    readonly drafts: ReadonlyMap<string, Draft> = new Map(),
  ) {}

  get head(): LiveChange {
    return this.history.at(-1);
  }

  live(path: string): LivePage | undefined {
    return this.history.findLast((change) => change.path === path && change.after)?.after;
  }

  tip(path: string): Entry | undefined {
    return this.drafts.get(path)?.at(-1);
  }

  latest(path: string): { state: State; text: Text } | undefined {
    return this.tip(path) ?? this.live(path);
  }

  notes(path: string): string[] {
    const changes = this.history.filter((change) => change.path === path);
    const all = [...changes, ...changes.flatMap(({ draft = [] }) => draft), ...(this.drafts.get(path) ?? [])];
    return [...new Set(all.flatMap(({ note }) => note ?? []))].sort();
  }

  /** The entries of the drafts that were published. */
  published(): Entry[] {
    return this.history.flatMap(({ draft = [] }) => draft);
  }

  baseNow(path: string): Entry["base"] {
    return { head: this.head, text: this.live(path)?.text };
  }

  withDraft(path: string, draft: Draft | undefined): Site {
    const drafts = new Map(this.drafts);
    if (draft) drafts.set(path, draft);
    else drafts.delete(path);
    return new Site(this.history, drafts);
  }

  withEntry(path: string, entry: Pick<Entry, "state" | "text"> & Partial<Entry>): Site {
    const base = this.tip(path)?.base ?? this.baseNow(path);
    return this.withDraft(path, [...(this.drafts.get(path) ?? []), { from: this.latest(path)?.state, base, ...entry }]);
  }

  withChange(change: LiveChange): Site {
    const site = new Site([...this.history, change], this.drafts);
    return change.draft ? site.withDraft(change.path, undefined) : site;
  }

  /** A note goes on the draft, or on the live branch if there is none. */
  withNote(path: string, note: string): Site {
    const tip = this.tip(path);
    if (!tip) return this.withChange({ kind: "note", path, note });
    return this.withEntry(path, { state: tip.state, text: tip.text, note });
  }
}

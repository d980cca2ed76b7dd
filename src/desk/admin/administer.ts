import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import { configTextsAt, menusAt } from "../../catalog/live-rules";
import { decodeText, encodeText } from "../../content/text";
import { MODE, type Oid } from "../../git/repository";
import type { ConfigRefusal, Dependent } from "../../rules/config/dependents";
import { requireRules } from "../../rules/config/read-rules";
import { reviewChange, type Configuration } from "../../rules/config/review-change";
import type { Person } from "../../rules/model/people";
import type { Rules } from "../../rules/model/rules";
import { CONFIG_FILES, type ConfigName } from "../../rules/schema/files";
import type { Context } from "../core/context";
import type { Desk } from "../core/desk";
import { requireIdentity } from "../core/identity";
import { apply } from "../core/write-publish";
import { ConfigEdit } from "./config-edit";

export interface Editing {
  readonly files: Readonly<Record<ConfigName, ConfigEdit>>;
  /** As they are before the change. */
  readonly rules: Rules;
  readonly person: Person;
  readonly items: readonly Item[];
}

/** Edits the configuration, and says what it did, as a commit's subject. */
export type Change = (editing: Editing) => string;

export interface Administered {
  readonly summary: string;
  /** Missing if the site was already as asked. */
  readonly revision?: Oid;
}

/** Makes a change to the configuration as one commit on the live branch, if `reviewChange` has no objection. */
export async function administer(desk: Desk, change: Change, message?: string): Promise<Administered> {
  const { repository } = desk;
  const { summary, moves } = await apply(desk, "administer", async (context) => {
    const { rules, person, snapshot } = context;
    const { email } = requireIdentity(context.identity);
    await desk.catalog.refresh();
    const items = [...desk.catalog.index.items.values()];
    const texts = await configTextsAt(repository, snapshot.live.tree);
    const edits = CONFIG_FILES.map((name) => [name, new ConfigEdit(name, texts[name])] as const);
    const summary = change({ files: Object.fromEntries(edits) as Editing["files"], rules, person, items });
    const changed = edits.filter(([name, { text }]) => (text ?? "") !== (texts[name] ?? ""));
    if (changed.length === 0) return { items: [], summary, moves: [] };

    const tree = await treeWith(context, new Map(changed.map(([, { path, text = "" }]) => [path, text])));
    refuse(reviewChange({ texts, rules }, await configurationAt(desk, tree), email, items.map(dependentOf)));
    const to = await context.commit({ tree, parents: [snapshot.live.oid], message, fallback: summary, records: [] });
    return { items: [], summary, moves: [{ ref: snapshot.liveRef, from: snapshot.live.oid, to }] };
  });
  return { summary, revision: moves[0]?.to };
}

export async function configurationAt({ repository, catalog }: Desk, tree: Oid): Promise<Configuration> {
  const texts = await configTextsAt(repository, tree);
  const menus = await menusAt(repository, tree, texts);
  return { texts, rules: requireRules(texts, { menus, plugins: catalog.rules.plugins }) };
}

export function dependentOf({ path, type, live, latest, draft }: Item): Dependent {
  const revisions = live ? [{ path, ...live }] : [];
  const drafted = draft && latest ? [{ path: draft.moveTo ?? path, ...latest }] : [];
  return { path, type, hasDraft: draft !== undefined, revisions: [...revisions, ...drafted] };
}

export function refuse(refusal: ConfigRefusal | undefined): void {
  if (refusal) throw new CopydeskError(refusal.code, refusal.message);
}

/** The live tree with these texts, each in the encoding that its file has. */
export async function treeWith({ repository, snapshot }: Context, texts: ReadonlyMap<string, string>): Promise<Oid> {
  const entries = [...texts].map(async ([path, text]) => {
    const old = await repository.entryAt(snapshot.live.tree, path);
    const encoding = old ? decodeText(await repository.readBlob(old.oid)).encoding : "utf-8";
    return [
      path,
      { mode: old?.mode ?? MODE.file, oid: await repository.writeBlob(encodeText(text, encoding)) },
    ] as const;
  });
  return repository.editTree(snapshot.live.tree, new Map(await Promise.all(entries)));
}

import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import type { Value } from "../../content/document";
import { editFields } from "../../content/front-matter/edit";
import { readDocument } from "../../content/front-matter/read";
import { moveYamlEntry, renameYamlKey } from "../../content/front-matter/yaml-move";
import { newlineOf } from "../../content/lines";
import { isFields, sameValue, valueAt } from "../../content/values";
import { keyFor } from "../../rules/config/hierarchy";
import { CONFIG_FOLDER } from "../../rules/paths/item-path";
import type { ConfigName } from "../../rules/schema/files";
import { id } from "../../rules/schema/parts";

type Keys = readonly string[];

/** Marks the end of a mapping while an entry moves there. No id has a dot. */
const MARK = "end.mark";

/** One configuration file while it is being changed. Every edit splices, so comments and other bytes stay. */
export class ConfigEdit {
  readonly path: string;

  constructor(
    name: ConfigName,
    public text: string | undefined,
  ) {
    this.path = `${CONFIG_FOLDER}/${name}`;
  }

  get(keys: Keys): Value | undefined {
    return valueAt(readDocument(this.path, Buffer.from(this.text ?? "")).fields, keys);
  }

  keysAt(keys: Keys): string[] {
    const value = this.get(keys);
    return isFields(value) ? Object.keys(value) : [];
  }

  /** Without a value, removes the entry. */
  set(keys: Keys, value: Value | undefined): void {
    this.text = Buffer.from(editFields(this.path, Buffer.from(this.text ?? ""), [{ path: keys, value }])).toString();
  }

  /** Adds an entry that must be new. Settings without a value are left out. */
  add(keys: Keys, settings: Readonly<Record<string, Value | undefined>>): void {
    this.requireFree(keys);
    this.set(keys, JSON.parse(JSON.stringify(settings)) as Value);
  }

  /** Adds to a list what it lacks, and drops from it what `drop` picks. A single value counts as a list. */
  amend(keys: Keys, add: readonly string[], drop: (entry: string) => boolean = () => false): void {
    const old = [this.get(keys) ?? []].flat().map(String);
    const kept = old.filter((entry) => !drop(entry));
    const next = [...kept, ...new Set(add.filter((entry) => !kept.includes(entry)))];
    if (!sameValue(old, next)) this.set(keys, next);
  }

  rename(keys: Keys, key: string): void {
    this.requireFree([...keys.slice(0, -1), key]);
    this.text = renameYamlKey(this.text ?? "", keys, key);
  }

  /** Moves an entry into a mapping, before one of its keys or else to its end. */
  move(from: Keys, into: Keys, before?: string): void {
    const to = [...into, ...from.slice(-1)];
    if (!sameValue([...from], to)) this.requireFree(to);
    else if (before === from.at(-1)) return;
    const [value, original] = [this.get(from), this.text ?? ""];
    if (!original.endsWith("\n")) this.text = original + newlineOf(original);
    if (before === undefined) this.set([...into, MARK], true);
    this.text = moveYamlEntry(this.text ?? "", from, [...into, before ?? MARK]);
    if (before === undefined) this.set([...into, MARK], undefined);
    if (!original.endsWith("\n")) this.text = this.text.replace(/\r?\n$/, "");
    if (sameValue(this.get(to), value)) return;
    const message = `"${from.join(".")}" would not read the same in its new place. Edit ${this.path} as text.`;
    throw new CopydeskError("invalid-config", message, { path: this.path });
  }

  private requireFree(keys: Keys): void {
    if (this.get(keys) === undefined) return;
    const message = `${this.path} already has "${keys.at(-1)}" there. Choose another name.`;
    throw new CopydeskError("already-exists", message, { path: this.path });
  }
}

/** The id and label for something new. A name in the form of an id is one; any other is a label. */
export function idAndLabel(
  name: string,
  given: { id?: string; label?: string },
  joiner = "_",
): [string, string | undefined] {
  const text = name.trim();
  if (!/[\p{L}\p{N}]/u.test(given.id ?? text))
    throw new CopydeskError("usage", "Give a name with a letter or a digit.");
  const isId = id.safeParse(text).success && text === text.toLowerCase();
  const key = given.id ?? (isId ? text : keyFor(text).replaceAll("-", joiner));
  return [key, given.label ?? (key === text ? undefined : text)];
}

/** By id, or by label in any letter case. */
export function requireNamed<T extends { id: string; label: string }>(
  kind: string,
  among: Iterable<T>,
  name: string,
): T {
  const all = [...among];
  const exact = all.find((each) => each.id === name);
  const alike = all.filter((each) => [each.id, each.label].some((own) => own.toLowerCase() === name.toLowerCase()));
  const found = exact ?? (alike.length === 1 ? alike[0] : undefined);
  if (found) return found;
  const known = listed(
    (alike.length > 0 ? alike : all).map((each) => each.id),
    "or",
    20,
  );
  const cause = alike.length > 0 ? `More than one ${kind} is called "${name}"` : `There is no ${kind} "${name}"`;
  throw new CopydeskError("usage", `${cause}. ${known ? `Use ${known}.` : "Add one first."}`);
}

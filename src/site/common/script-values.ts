import type { Span } from "../../content/front-matter/splice";

/** What a script's expression comes to, as far as that can be told without running it. */
export type ScriptValue = (
  | ScriptString
  | { readonly kind: "constant"; readonly value: number | boolean | null | undefined }
  | { readonly kind: "pattern"; readonly source: string; readonly flags: string }
  /** An unknown spread is an unknown item. */
  | { readonly kind: "array"; readonly items: readonly ScriptValue[] }
  /** `open`: it may have more keys than these, from a spread or a computed key. */
  | { readonly kind: "object"; readonly properties: ReadonlyMap<string, ScriptValue>; readonly open: boolean }
  | ScriptCall
  /** Something from a package or an unread file. `name` is "default", "*" or an export. */
  | { readonly kind: "import"; readonly from: string; readonly name: string }
  | { readonly kind: "function"; call(values: readonly ScriptValue[]): ScriptValue }
  /** `choices` are the branches of a condition: it is one of them. `usual` is the B of `process.env.A || B`. */
  | { readonly kind: "unknown"; readonly choices?: readonly ScriptValue[]; readonly usual?: ScriptValue }
) & {
  /** For an item of an array: the text to cut, with its comma, to take it out. */
  readonly cut?: ScriptSpan | undefined;
  /** For an array or an object: where it is written, with its brackets. */
  readonly span?: ScriptSpan;
};

export interface ScriptSpan extends Span {
  readonly path: string;
}

export interface ScriptString {
  readonly kind: "string";
  readonly value: string;
  /** Missing if it was put together from parts. The span leaves out the quotes. */
  readonly written?: ScriptSpan & { readonly quote: string };
}

/** A call of a function that the script does not define. */
export interface ScriptCall {
  readonly kind: "call";
  /** As it is written, such as "starlight" or "config.addPlugin". */
  readonly callee: string;
  /** The package that the callee was imported from. */
  readonly from?: string | undefined;
  readonly arguments: readonly ScriptValue[];
}

export const UNKNOWN: ScriptValue = { kind: "unknown" };
export const ABSENT: ScriptValue = { kind: "constant", value: undefined };

export function isKnown({ kind }: ScriptValue): boolean {
  return kind !== "unknown" && kind !== "call" && kind !== "import";
}

export function isAbsent(value: ScriptValue): boolean {
  return value.kind === "constant" && value.value === undefined;
}

/** The value at a path of keys: absent where the script surely has none, and unknown where it may. */
export function valueAt(value: ScriptValue, ...keys: readonly (string | number)[]): ScriptValue {
  return keys.reduce<ScriptValue>((parent, key) => {
    if (parent.kind === "object") return parent.properties.get(String(key)) ?? (parent.open ? UNKNOWN : ABSENT);
    if (parent.kind === "import" && parent.name === "*") return { ...parent, name: String(key) };
    if (parent.kind === "constant") return ABSENT;
    if (parent.kind !== "array" || typeof key !== "number") return UNKNOWN;
    return parent.items.slice(0, key).every(isKnown) ? (parent.items[key] ?? ABSENT) : UNKNOWN;
  }, value);
}

/** A text setting: `usual` where it is absent, and undefined where it is unknown or no text. */
export function textOf(value: ScriptValue, usual?: string): string | undefined {
  return value.kind === "string" ? value.value : isAbsent(value) ? usual : undefined;
}

/** A switch: `usual` where it is absent, and undefined where it is unknown or no switch. */
export function flagOf(value: ScriptValue, usual?: boolean): boolean | undefined {
  if (isAbsent(value)) return usual;
  return value.kind === "constant" && typeof value.value === "boolean" ? value.value : undefined;
}

/** A list of texts: `usual` where it is absent, and undefined where any part of it is unknown. */
export function textsOf(value: ScriptValue, usual?: readonly string[]): readonly string[] | undefined {
  if (value.kind !== "array") return isAbsent(value) ? usual : undefined;
  const texts = value.items.flatMap((item) => textOf(item) ?? []);
  return texts.length === value.items.length ? texts : undefined;
}

/** The value, or each that a condition may choose. */
export function choicesOf(value: ScriptValue): ScriptValue[] {
  return value.kind === "unknown" && value.choices ? value.choices.flatMap(choicesOf) : [value];
}

/** A setting that the environment may override, as a flag on a command line may, by its written default. */
export function byDefault(value: ScriptValue): ScriptValue {
  return (value.kind === "unknown" && value.usual) || value;
}

/** The settings that wrappers such as `withMermaid(…)` were given. */
export function unwrapped(value: ScriptValue): ScriptValue {
  const [inner] = value.kind === "call" && /^with[A-Z]/.test(value.callee) ? value.arguments : [];
  return inner ? unwrapped(inner) : value;
}

export interface FoundString extends ScriptString {
  /** From the top down. Calls and conditions add none. */
  readonly keys: readonly (string | number)[];
  /** The arrays, objects and calls around it, the nearest last. */
  readonly parents: readonly ScriptValue[];
  /** The text to cut to take out the nearest item of an array that it is, or is in. */
  readonly entry: Span | undefined;
}

/** Shared constants can make a value far larger than its script. */
const MOST_VALUES = 200_000;

/** Every string in a value, also in the arguments of calls and the branches of conditions. */
export function stringsIn(top: ScriptValue): FoundString[] {
  const found: FoundString[] = [];
  let left = MOST_VALUES;
  const visit = (value: ScriptValue, keys: FoundString["keys"], around: ScriptValue[], outer?: Span): void => {
    if (left-- < 0) return;
    const entry = value.cut ?? outer;
    const parents = [...around, value];
    if (value.kind === "string") found.push({ ...value, keys, parents: around, entry });
    else if (value.kind === "array") value.items.forEach((item, at) => visit(item, [...keys, at], parents, entry));
    else if (value.kind === "object")
      value.properties.forEach((each, key) => visit(each, [...keys, key], parents, entry));
    else if (value.kind === "call") value.arguments.forEach((each) => visit(each, keys, parents, entry));
    else if (value.kind === "unknown") value.choices?.forEach((each) => visit(each, keys, around, entry));
  };
  visit(top, [], []);
  return found;
}

/** A text as it must be written between these quotes. */
export function escapeString(value: string, quote: string): string {
  const escaped = JSON.stringify(value).slice(1, -1);
  if (quote === '"') return escaped;
  return escaped.replaceAll('\\"', '"').replace(quote === "`" ? /`|\$(?=\{)/g : /'/g, "\\$&");
}

import { parse } from "smol-toml";
import type { FieldPath } from "../document";

export interface TomlNode {
  readonly path: FieldPath;
  /** Where the key begins, or the value if it is in an array. */
  readonly keyStart: number;
  readonly start: number;
  readonly end: number;
  /** Present for an array or an inline table. */
  readonly children?: readonly TomlNode[];
}

/** A `[header]` or `[[header]]` with the fields under it. The first one is the top level, which has no header. */
export interface TomlTable {
  readonly path: FieldPath;
  readonly start: number;
  readonly headerEnd: number;
  readonly children: TomlNode[];
}

export interface TomlLayout {
  readonly tables: readonly TomlTable[];
  readonly nodes: ReadonlyMap<string, TomlNode>;
}

const GAP = /(?:\s+|#[^\n]*)*/y;
const KEY_PART = /[ \t]*(?:[\w-]+|"(?:[^"\\]+|\\.)*"|'[^']*')[ \t]*/y;
const SCALAR =
  /"""(?:[^"\\]+|\\[^]|"(?!""))*"{3,5}|'''[^]*?'{3,5}|"(?:[^"\\]+|\\[^])*"|'[^']*'|[^\s,\]}#]+(?: \d\d:[^\s,\]}#]+)?/y;

export function tomlNodeAt(layout: TomlLayout, path: FieldPath): TomlNode | undefined {
  return layout.nodes.get(idOf(path));
}

export function isWithin(path: FieldPath, ancestor: FieldPath): boolean {
  return ancestor.length <= path.length && ancestor.every((key, index) => String(key) === String(path[index]));
}

/** Finds where each value is written. The source must be TOML that smol-toml has accepted. */
export function scanToml(source: string): TomlLayout {
  const nodes = new Map<string, TomlNode>();
  const lastIndexes = new Map<string, number>();
  let at = 0;

  function take(pattern: RegExp): string {
    pattern.lastIndex = at;
    const text = pattern.exec(source)?.[0];
    if (text === undefined) throw new SyntaxError("unexpected character in TOML");
    at += text.length;
    return text;
  }

  /** Also passes the `=` or `]` after the key. */
  function key(): string[] {
    const parts: string[] = [];
    do {
      const part = take(KEY_PART).trim();
      parts.push(/^["']/.test(part) ? String(parse(`key = ${part}`).key) : part);
    } while (source[at++] === ".");
    return parts;
  }

  function field(parent: FieldPath): TomlNode {
    const keyStart = at;
    const path = [...parent, ...key()];
    take(GAP);
    return value(path, keyStart);
  }

  function value(path: FieldPath, keyStart: number): TomlNode {
    const start = at;
    const closer = source[at] === "[" ? "]" : source[at] === "{" ? "}" : undefined;
    const children = closer && items(path, closer);
    if (!children) take(SCALAR);
    const node = { path, keyStart, start, end: at, children };
    nodes.set(idOf(path), node);
    return node;
  }

  function items(path: FieldPath, closer: string): TomlNode[] {
    const children: TomlNode[] = [];
    for (at++, take(GAP); source[at] !== closer; take(GAP)) {
      if (source[at] === ",") at++;
      else children.push(closer === "]" ? value([...path, children.length], at) : field(path));
    }
    at++;
    return children;
  }

  function header(): TomlTable {
    const start = at;
    const repeats = take(/\[\[?/y).length === 2;
    const parts = key();
    if (repeats) at++;
    const path: (string | number)[] = [];
    for (const [index, part] of parts.entries()) {
      path.push(part);
      const id = idOf(path);
      if (repeats && index === parts.length - 1) lastIndexes.set(id, (lastIndexes.get(id) ?? -1) + 1);
      const position = lastIndexes.get(id);
      if (position !== undefined) path.push(position);
    }
    return { path, start, headerEnd: at, children: [] };
  }

  let table: TomlTable = { path: [], start: 0, headerEnd: 0, children: [] };
  const tables = [table];
  for (take(GAP); at < source.length; take(GAP)) {
    if (source[at] === "[") tables.push((table = header()));
    else table.children.push(field(table.path));
  }
  return { tables, nodes };
}

function idOf(path: FieldPath): string {
  return JSON.stringify(path.map(String));
}

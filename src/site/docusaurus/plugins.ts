import { posix } from "node:path";
import { ABSENT, choicesOf, isAbsent, textOf, valueAt, type ScriptValue } from "../common/script-values";

export interface Plugin {
  /** Docusaurus's own have their short names, such as "content-docs". Missing for a function or an unknown value. */
  readonly name: string | undefined;
  readonly options: ScriptValue;
}

/** The plug-ins and themes that the settings name, with those that the classic preset brings. */
export function pluginsOf(config: ScriptValue): Plugin[] {
  const presets = listed(valueAt(config, "presets")).flatMap((preset): Plugin[] => {
    const { name, options } = preset;
    if (name !== "classic" && valueAt(options, "docs").kind !== "object") return [preset];
    const content = ["docs", "blog", "pages"]
      .map((key) => ({ name: `content-${key}`, options: valueAt(options, key) }))
      .filter((each) => each.options.kind !== "constant" || isAbsent(each.options));
    return name === "classic" ? content : [preset, ...content];
  });
  return [...presets, ...listed(valueAt(config, "plugins")), ...listed(valueAt(config, "themes"))];
}

function listed(list: ScriptValue): Plugin[] {
  if (list.kind === "constant") return [];
  if (list.kind !== "array") return [{ name: undefined, options: ABSENT }];
  return list.items.flatMap((item): Plugin[] => {
    if (item.kind === "constant") return [];
    const [name = ABSENT, options = ABSENT] = item.kind === "array" ? item.items : [item];
    return [{ name: pathOf(name)?.replace(/^@docusaurus\/(plugin|preset|theme)-/, ""), options }];
  });
}

/** A text, or a path made by `require.resolve("…")` or `path.join(__dirname, "…")`. */
export function pathOf(value: ScriptValue): string | undefined {
  if (value.kind !== "call" || !/(^|\.)(resolve|join)$/.test(value.callee)) return textOf(value);
  const parts = value.arguments.map((each, at) => textOf(each) ?? (at === 0 ? "." : undefined));
  return parts.every((part) => part !== undefined) ? posix.join(...parts) : undefined;
}

/** A text setting that is not certain is still worth a guess, to follow links by. It never gives an address. */
export function guessText(value: ScriptValue, usual: string): string {
  return choicesOf(value).flatMap((choice) => textOf(choice) ?? [])[0] ?? usual;
}

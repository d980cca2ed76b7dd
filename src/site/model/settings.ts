import { parse as parseToml } from "smol-toml";
import { parseDocument } from "yaml";
export type Settings = Readonly<Record<string, unknown>>;

export function asSettings(value: unknown): Settings {
  return typeof value === "object" && value !== null ? (value as Settings) : {};
}

/** A generator's TOML, YAML or JSON settings. Those that can't be read are empty, so its defaults apply. */
export function parseSettings(path: string, text: string | undefined = ""): Settings {
  try {
    const yaml = { logLevel: "silent", merge: true, uniqueKeys: false } as const;
    return asSettings(path.endsWith(".toml") ? parseToml(text) : parseDocument(text, yaml).toJS());
  } catch {
    return {};
  }
}

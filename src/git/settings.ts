import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { readText } from "./disk";
import type { Layout } from "./layout";
import type { Identity } from "./repository";

/** Git's settings by lower-case name, with the last value of each. */
export type Settings = ReadonlyMap<string, string>;

export interface LoadedSettings {
  readonly settings: Settings;
  /** The files that were read or would have been, had they existed. */
  readonly files: readonly string[];
}

export function isOn(settings: Settings, name: string, fallback = false): boolean {
  const value = settings.get(name);
  return value === undefined ? fallback : !/^(false|no|off|0|)$/i.test(value);
}

export function expandHome(path: string): string {
  return path.replace(/^~(?=\/)/, () => process.env.HOME ?? homedir());
}

export function userConfigFile(name: string): string {
  return join(process.env.XDG_CONFIG_HOME || expandHome("~/.config"), "git", name);
}

/** The system's, the user's and the repository's settings files, weakest first. */
export function settingsFiles({ root, commonDir }: Layout): string[] {
  const { GIT_CONFIG_NOSYSTEM = "", GIT_CONFIG_SYSTEM, GIT_CONFIG_GLOBAL } = process.env;
  const system = /^(1|true|yes|on)$/i.test(GIT_CONFIG_NOSYSTEM) ? [] : [GIT_CONFIG_SYSTEM ?? "/etc/gitconfig"];
  const user =
    GIT_CONFIG_GLOBAL === undefined ? [userConfigFile("config"), expandHome("~/.gitconfig")] : [GIT_CONFIG_GLOBAL];
  return [...system, ...user, join(commonDir, "config")].map((file) => resolve(root, file));
}

/** Returns a reader that loads the settings again only when something that they come from has changed. */
export function watchSettings(layout: Layout, load: () => Promise<LoadedSettings>): () => Promise<Settings> {
  let files: readonly string[] = [];
  let known: { sources: string; settings: Settings } | undefined;
  const readSources = (): string => {
    const variables = Object.keys(process.env).filter((name) => /^(GIT_CONFIG|HOME$|XDG_CONFIG_HOME$)/.test(name));
    const own = ["HEAD", "config.worktree"].map((name) => join(layout.gitDir, name));
    const all = [...new Set([...settingsFiles(layout), ...own, ...files])];
    return JSON.stringify([variables.map((name) => [name, process.env[name]]), all.map(readText)]);
  };
  return async () => {
    const sources = readSources();
    if (known?.sources === sources) return known.settings;
    const loaded = await load();
    files = loaded.files;
    known = { sources, settings: loaded.settings };
    return loaded.settings;
  };
}

/** Drops what would end a name or an address early in a commit's header. */
export function cleanIdentity(identity: Identity): Identity {
  const clean = (text: string): string =>
    text
      .replace(/[<>]/g, "")
      .replace(/\p{Cc}+/gu, " ")
      .trim();
  const email = clean(identity.email);
  return { name: clean(identity.name) || email.split("@")[0] || "unknown", email };
}

export function identityFrom(settings: Settings): Identity | undefined {
  const { GIT_AUTHOR_NAME, GIT_AUTHOR_EMAIL, EMAIL } = process.env;
  const identity = cleanIdentity({
    name: GIT_AUTHOR_NAME || settings.get("author.name") || settings.get("user.name") || "",
    email:
      GIT_AUTHOR_EMAIL ||
      settings.get("author.email") ||
      settings.get("user.email") ||
      (!isOn(settings, "user.useconfigonly") && EMAIL) ||
      "",
  });
  return identity.email ? identity : undefined;
}

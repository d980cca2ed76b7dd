import type { Settings } from "../model/settings";
import type { ContentPath } from "./content-path";
import { globMatcher } from "./glob";
import { lowerKeys, settingAt, tablesOf, textsOf } from "./settings";

export type Kind = "home" | "section" | "taxonomy" | "term" | "page";
export type PageMatcher = (page: ContentPath, kind: Kind) => boolean;

/** Front matter that a section, or the settings, give to the pages below. */
export interface Cascade {
  readonly fields: Settings;
  readonly matches: PageMatcher;
}

export function cascadesOf(setting: unknown): Cascade[] {
  return tablesOf(setting).map((table) => {
    const { _target, target, ...fields } = lowerKeys(table);
    return { fields, matches: pageMatcher(target ?? _target) };
  });
}

/** The page's own fields win, and then the first cascade that has a key. */
export function withCascades(own: Settings, cascades: readonly Cascade[], page: ContentPath, kind: Kind): Settings {
  return cascades.reduce((all, { fields, matches }) => (matches(page, kind) ? { ...fields, ...all } : all), own);
}

/** Reads the `target` of a cascade or a permalink. Older versions match the file's path, and newer ones the logical. */
export function pageMatcher(target: unknown): PageMatcher {
  const test = (...keys: string[]): ((text: string) => boolean) => {
    const matchers = textsOf(settingAt(target, ...keys)).map(globMatcher);
    return (text) => matchers.length === 0 || matchers.some((matches) => matches(text));
  };
  const [path, kind, lang, environment] = [test("path"), test("kind"), test("lang"), test("environment")];
  const languages = test("sites", "matrix", "languages");
  return ({ logical, file, language: { code } }, pageKind) =>
    kind(pageKind) &&
    lang(code) &&
    languages(code) &&
    environment("production") &&
    (path(`/${logical}`) || path(`/${file}`));
}

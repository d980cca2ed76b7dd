import MarkdownIt from "markdown-it";
import { TOKEN, type AliasSettings } from "../../rules/schema/aliases";
import { wordsOf } from "../slug";

/** A token's text, or several texts that become parts of the path. */
export type TokenValues = (token: string) => readonly string[];

/** What a suffix has to stand before. */
const ENDING = /(?:\/|\.html?)?$/;

let unescape: ((text: string) => string) | undefined;

/** One token's text as it stands in an alias. */
export function cleanToken(text: string, settings: AliasSettings): string {
  const { separator, transliterate, maxTokenLength, ignoreWords } = settings;
  const decoded = text.includes("&") ? (unescape ??= new MarkdownIt().utils.unescapeAll)(text) : text;
  const words = wordsOf(decoded.replace(/<\/?[a-z][^<>]*>/gi, " "), transliterate) ?? [];
  const ignored = new Set(ignoreWords.flatMap((word) => wordsOf(word, transliterate) ?? []));
  const kept = words.filter((word) => !ignored.has(word));
  return cutAtWord((kept.length > 0 ? kept : words).join(separator), maxTokenLength, separator);
}

/** One slash at the start, and never two in a row. */
export function tidyAlias(alias: string): string {
  return `/${alias.trim().normalize()}`.replace(/\/{2,}/g, "/");
}

/** Undefined if every token is empty, since such pages would differ only by a suffix. */
export function fillPattern(pattern: string, values: TokenValues, settings: AliasSettings): string | undefined {
  const filled: string[] = [];
  const whole = pattern.replace(TOKEN, (_, token: string) => {
    const parts = values(token).map((part) => cleanToken(part, settings));
    filled.push(parts.filter(Boolean).join("/"));
    return filled.at(-1) ?? "";
  });
  if (filled.length > 0 && !filled.some(Boolean)) return undefined;
  const parts = whole.split("/").map((part) => part.replace(/^[-_]+|[-_]+$/g, "").replace(/([-_])\1+/g, "$1"));
  const alias = tidyAlias(parts.join("/"));
  return withSuffix(pattern.endsWith("/") ? alias : alias.replace(/(?<=.)\/$/, ""), "", settings);
}

/** The alias to try after a clash. Numbers begin at 0. */
export function numbered(alias: string, number: number, settings: AliasSettings): string {
  return withSuffix(alias, `${settings.separator}${number}`, settings);
}

/** Whether an alias is this base, with or without a number. */
export function comesFrom(alias: string, base: string, settings: AliasSettings): boolean {
  const digits = /\d{1,9}$/.exec(alias.replace(ENDING, ""))?.[0] ?? "";
  // Without a separator, the base's own digits run into the number.
  return alias === base || [...digits].some((_, at) => alias === numbered(base, Number(digits.slice(at)), settings));
}

function withSuffix(alias: string, suffix: string, { maxLength, separator }: AliasSettings): string {
  const stem = alias.replace(ENDING, "");
  const tail = suffix + alias.slice(stem.length);
  return cutAtWord(stem, maxLength - tail.length, separator) + tail;
}

function cutAtWord(text: string, most: number, separator: string): string {
  const letters = [...text];
  if (letters.length <= most) return text;
  const gap = letters.slice(0, most + 1).findLastIndex((letter) => letter === separator || letter === "/");
  // A word that fills the last part by itself is cut, or the page would take its folder's address.
  const inWord = gap < 1 || (letters[gap] === "/" && gap < most - 1);
  return letters.slice(0, inWord ? most : gap).join("");
}

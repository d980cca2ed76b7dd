import { routeOf } from "../../rules/paths/route";
import { newlineOf, splitLines } from "../lines";

/** A line of a _redirects file that leads one fixed address to another of the same site. */
const PLAIN_REDIRECT = /^(\s*)(\/[^\s*:]*)(\s+)(\/[^\s:?#]*)(\S*)((?:\s+30[1278]!?)?\s*(?:\s#.*\s*)?)$/;

export function sameAddress(one: string, other: string): boolean {
  return routeOf(one) === routeOf(other);
}

/** Where a _redirects file sends an address. */
export function redirectTarget(text: string, address: string): string | undefined {
  for (const line of splitLines(text)) {
    const [, , from, , to] = PLAIN_REDIRECT.exec(line) ?? [];
    if (from !== undefined && sameAddress(from, address)) return to;
  }
  return undefined;
}

/** A _redirects file after a page has changed its address. Whatever led to the old one leads straight to the new. */
export function updateRedirects(text: string, old: string, next: string, redirect: boolean): string {
  const lines = splitLines(text).flatMap((line) => {
    const [, indent, from, gap, to, query, rest] = PLAIN_REDIRECT.exec(line) ?? [];
    if (from === undefined || to === undefined) return line;
    if (sameAddress(from, next) || (redirect && sameAddress(from, old))) return [];
    return sameAddress(to, old) ? [indent, from, gap, next, query, rest].join("") : line;
  });
  if (!redirect) return lines.join("");
  const newline = newlineOf(text);
  // The first rule that matches wins, so the new one goes above any wildcard.
  const wildcard = lines.findIndex((line) => /^\s*\/\S*[*:]/.test(line));
  if (wildcard < 0 && lines.at(-1)?.endsWith("\n") === false) lines.push(newline);
  const source = old.replace(/\s/g, encodeURIComponent);
  return lines.toSpliced(wildcard < 0 ? lines.length : wildcard, 0, `${source} ${next} 301${newline}`).join("");
}

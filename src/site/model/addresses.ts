import type { Address } from "../../content/markdown/addresses";

export { fileAddress } from "../../content/markdown/addresses";

/** What all ways to write a page's address share: "/a/", "/a", "/a.html" and "/a/index.html" are one. Case counts. */
export function addressOfUrl(url: string): Address {
  return `url:${url
    .normalize()
    .replace(/(?:(?:^|\/)index)?\.html$/, "")
    .replace(/^\/+|\/+$/g, "")}`;
}

/** A generator's own name for a file, such as ("post", "2024-03-01-budget"). No path begins with a slash. */
export function addressOfName(...parts: string[]): Address {
  return `file:/${parts.join("/").normalize()}`;
}

/** Whether an address is a URL that begins with one of these, which are written from the host's root. */
export function hasPrefix(address: Address, prefixes: readonly string[]): boolean {
  const url = `/${address.slice("url:".length)}/`;
  return address.startsWith("url:") && prefixes.some((prefix) => url.startsWith(prefix.replace(/\.html$/, "")));
}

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

import { addressesOfFile, candidatesOf, rootOf, urlOf, type Address } from "../../content/markdown/addresses";
import type { Link } from "../../content/markdown/links";
import { rewriteLink, type FileLocation } from "../../content/markdown/rewrite-link";
import { addressOfName } from "../model/addresses";
import type { Candidate, Pointer, SiteFile } from "../model/site";

/** The addresses that the usual generators would give a file. They are only names here, so nothing shows or claims them. */
export function guessedNames({ path, fields }: SiteFile): Address[] {
  return addressesOfFile(path, fields)
    .filter((address) => address.startsWith("url:"))
    .map(asName);
}

/** What the usual generators would make of a link. */
export function guessedCandidates({ syntax, kind, target }: Pointer, page: SiteFile): Candidate[] {
  const link: Link = { target, kind: syntax === "ref" ? "ref" : kind === "image" ? "image" : "link" };
  return candidatesOf(link, page.path, locationOf(page).url).map(({ address, from: guess }) => ({
    address: asName(address),
    guess,
    rewrite(to, from) {
      const location = locationOf(to);
      // Docusaurus keeps "docs" in its addresses.
      const keepsDocs = /^url:docs(\/|$)/.test(address) && rootOf(to.path).endsWith("docs/");
      const url = keepsDocs && !location.url.startsWith("docs/") ? `docs/${location.url}` : location.url;
      return [rewriteLink(link, guess, locationOf(from), { path: to.path, url })];
    },
  }));
}

function locationOf({ path, fields }: SiteFile): FileLocation {
  return { path, url: urlOf(path, fields) };
}

function asName(address: Address): Address {
  return address.startsWith("url:") ? addressOfName("guessed", address.slice("url:".length)) : address;
}

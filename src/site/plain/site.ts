import { isHtmlPage } from "../../content/front-matter/read";
import { linksIn } from "../../content/markdown/links";
import { relativeFileCandidate, rootedFileCandidate } from "../common/candidates";
import { usualDraftFlags } from "../common/draft-flags";
import { isMarkdown } from "../common/paths";
import { linkPointers, parseBody } from "../common/pointers";
import type { Pointer, Scan, Site, SiteTree } from "../model/site";
import { guessedCandidates, guessedNames } from "./guesses";

/** Pages that no known generator builds. Links between their files are all that is certain, and addresses are guessed. */
export async function openSite(_tree: SiteTree, root: string): Promise<Site> {
  return {
    describe: async (path, fields) => ({ path, fields, url: null }),
    reachOf: () => undefined,
    namesOf: guessedNames,
    draftFlags: usualDraftFlags,
    isReservedName: (slug) => /^(index|readme)$/.test(slug),
    syntaxOf: (path) =>
      /\.mdx$/i.test(path) ? "mdx" : isMarkdown(path) ? "markdown" : isHtmlPage(path) ? "html" : undefined,
    scan,
    resolve(pointer, from) {
      const isRooted = pointer.target.startsWith("/");
      const file = isRooted ? rootedFileCandidate(pointer, root) : relativeFileCandidate(pointer, from);
      const guesses = guessedCandidates(pointer, from).filter(({ address }) => address !== file.address);
      const isSure = pointer.syntax === "markdown" && !/^[/@]/.test(pointer.target) && isMarkdown(pointer.target);
      return { candidates: [file, ...guesses], ifMissing: isSure ? "dead" : "unknown" };
    },
    setRedirects: async () => undefined,
  };
}

/** GitHub Pages runs Jekyll on a site with no settings, so its link tags count too. */
function scan(path: string, text: string): Scan {
  const { destinations, code } = parseBody(path, text);
  let next = 0;
  const tagged = (/\{[{%]/.test(text) ? linksIn(text) : []).flatMap(({ kind, target, offset }): Pointer[] => {
    while ((code[next]?.end ?? Infinity) <= offset) next++;
    if ((code[next]?.start ?? Infinity) <= offset || !(kind === "ref" || text.endsWith("}}", offset))) return [];
    return [{ kind: kind === "image" ? kind : "link", syntax: kind === "ref" ? kind : "html", target, start: offset }];
  });
  return { pointers: [...linkPointers(text, destinations), ...tagged] };
}

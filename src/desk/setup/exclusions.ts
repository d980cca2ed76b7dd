import { isContentFile } from "../../content/front-matter/read";
import { globMatcher } from "../../rules/paths/globs";
import { escapeGlob, joinPaths } from "../../site/common/paths";
import type { FoundSite } from "../../site/find-site";
import type { RepositoryFiles } from "./repository-files";

const NOT_CONTENT = ["themes", "vendor", "public", "dist", "build", "_site", "_build", "target", "out"];
// In lower case most of these are as likely to be pages of the site.
const PROJECT_PAPERS =
  /^([Rr]eadme|README|LICEN[CS]E|COPYING|NOTICE|CHANGELOG|CONTRIBUTING|CODE_OF_CONDUCT|SECURITY|AUTHORS)[^/]*$/;

/** Decides which globs a type must exclude. Only those that it could otherwise cover are given, to keep it readable. */
export function exclusionsFor(files: RepositoryFiles, site: FoundSite): (globs: readonly string[]) => string[] {
  const tops = [...new Set(["", site.folder])];
  const papers = tops.flatMap((top) =>
    [...new Set(["README.md", "LICENSE.md", ...files.below(top).filter((name) => PROJECT_PAPERS.test(name))])]
      .filter(isContentFile)
      .map((name) => joinPaths(top, name)),
  );
  const candidates = [
    ...papers.map((path) => ({ glob: escapeGlob(path), example: path })),
    { glob: "**/node_modules/**", example: joinPaths(site.folder, "node_modules/package/page.md") },
  ];
  for (const glob of [
    ...NOT_CONTENT.map((name) => escapeGlob(joinPaths(site.folder, name))),
    ...(site.ignored ?? []),
  ]) {
    const [isNamed, isBelow] = [globMatcher([glob]), globMatcher([`${glob}/**/*`])];
    for (const path of files.paths) {
      if (isNamed(path)) candidates.push({ glob, example: path });
      else if (isBelow(path))
        candidates.push({ glob: `${glob}/**`, example: isContentFile(path) ? path : `${path}.md` });
    }
  }
  return (globs) => {
    const covers = globMatcher(globs);
    return [...new Set(candidates.filter(({ example }) => covers(example)).map(({ glob }) => glob))];
  };
}

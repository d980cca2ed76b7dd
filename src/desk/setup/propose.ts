import { posix } from "node:path";
import { CopydeskError } from "../../base/errors";
import { isYamlFile } from "../../content/front-matter/blocks";
import { isContentFile } from "../../content/front-matter/read";
import type { Repository } from "../../git/repository";
import { globMatcher } from "../../rules/paths/globs";
import { pathFault } from "../../rules/paths/item-path";
import { fillTokens } from "../../rules/paths/tokens";
import type { GeneratorId } from "../../rules/schema/site";
import { folderFrom, joinPaths } from "../../site/common/paths";
import { findSite, type FoundSite } from "../../site/find-site";
import type { Area, Media } from "../../site/model/generator";
import { conventionsOf, type Conventions } from "./conventions";
import { exclusionsFor } from "./exclusions";
import { globsForOthers, htmlPagesAmong, isTemplateOf } from "./html-pages";
import { RepositoryFiles } from "./repository-files";

export interface ProposedType extends Conventions {
  readonly id: string;
  readonly label: string;
  readonly files: string[];
  readonly exclude?: string[];
  readonly workflow: string;
  /** How many of the live branch's files it makes items. */
  readonly count: number;
}

export interface Proposal {
  /** Such as "Hugo", or "plain folders". */
  readonly generator: string;
  /** From the repository's root, which is "". */
  readonly siteFolder: string;
  /** What config.yml gets as `site`. */
  readonly site?: { readonly generator: GeneratorId; readonly root?: string; readonly build?: string };
  readonly liveBranch: string;
  readonly media?: Media;
  /** The first that matches a file wins, so the files of a type that is dropped may fall to a later one. */
  readonly types: ProposedType[];
  /** Content files that only the working tree has. They are not items until they are committed. */
  readonly uncommitted: number;
}

interface Coverage {
  readonly id: string;
  readonly files: readonly string[];
  readonly exclude?: readonly string[] | undefined;
}

const HEADS = "refs/heads/";

/** Works out a configuration that fits the site at or near `folder`. Writes nothing. */
export async function propose(repository: Repository, options: { folder?: string } = {}): Promise<Proposal> {
  const liveBranch = await chooseLiveBranch(repository);
  const files = await RepositoryFiles.read(repository, liveBranch);
  const site = await findSite(files, folderFrom("", options.folder, ""));
  return {
    generator: site.generator.name,
    siteFolder: site.folder,
    site: await siteSettings(files, site),
    liveBranch,
    media: site.media,
    ...(await typesFor(files, site)),
  };
}

export async function siteSettings(files: RepositoryFiles, site: FoundSite): Promise<NonNullable<Proposal["site"]>> {
  const build = (await site.generator.build()).command?.((name) => files.has(joinPaths(site.folder, name)));
  return { generator: site.id, root: site.folder || ".", ...(build && { build }) };
}

async function chooseLiveBranch(repository: Repository): Promise<string> {
  const current = (await repository.currentBranch())?.slice(HEADS.length);
  for (const name of current === "master" ? ["master", "main"] : ["main", "master"]) {
    if (await repository.readRef(HEADS + name)) return name;
  }
  if (current !== undefined) return current;
  throw new CopydeskError(
    "usage",
    "Copydesk can't tell which branch is live: HEAD is detached, and there is no main or master. " +
      "Switch to the branch that the site is built from, and try again.",
  );
}

/** The types for the files that `existing` say nothing about. What those exclude stays excluded. */
export async function typesFor(
  files: RepositoryFiles,
  site: FoundSite,
  existing: readonly Coverage[] = [],
): Promise<Pick<Proposal, "types" | "uncommitted">> {
  const exclusions = exclusionsFor(files, site);
  const types: ProposedType[] = [];
  const coverings = existing.map(({ files, exclude }) => globMatcher(files, exclude));
  let left = files.paths.filter(
    (path) =>
      (isContentFile(path) || isTemplateOf(site, path)) &&
      !pathFault(path) &&
      !coverings.some((covers) => covers(path)),
  );
  let uncommitted = 0;
  for (const area of site.areas) {
    const exclusionsOf = (globs: string[]): string[] => [
      ...new Set([
        ...exclusions(globs),
        ...(area.exclude ?? []),
        ...keptOut(existing, left.filter(globMatcher(globs))),
      ]),
    ];
    const widest = globsFor(area, left);
    const templates = left.filter((path) => isTemplateOf(site, path)).filter(globMatcher(widest, exclusionsOf(widest)));
    const pages = new Set(await htmlPagesAmong(files, templates));
    const globs = globsFor(area, [...left.filter(isContentFile), ...pages]);
    const others = templates.filter((path) => !pages.has(path)).filter(globMatcher(globs));
    const exclude = [...exclusionsOf(globs), ...globsForOthers(others, [...pages])];
    const covers = globMatcher(globs, exclude);
    const paths = left.filter(covers);
    if (paths.length === 0 && area.id !== "page") continue;
    left = left.filter((path) => !covers(path));
    const count = paths.filter((path) => files.committed.has(path)).length;
    uncommitted += paths.length - count;
    const { create, ...conventions } = await conventionsOf(files, site, area, paths.filter(isContentFile));
    const { id, label } = existing.some(({ id }) => id === area.id)
      ? { id: `other-${area.id}`, label: `Other ${area.label.toLowerCase()}` }
      : area;
    const type = { label, files: globs, ...(exclude.length > 0 && { exclude }) };
    const usable = create !== undefined && leadsTo(create, covers, [...existing, ...types]);
    types.push({
      id: freeId(id, [...existing, ...types]),
      ...type,
      ...(usable && { create }),
      workflow: "editorial",
      ...conventions,
      count,
    });
  }
  return { types, uncommitted };
}

/** The globs by which existing types leave out some of these files. */
function keptOut(existing: readonly Coverage[], paths: readonly string[]): string[] {
  const negated = (files: readonly string[]): string[] => files.flatMap((glob) => /^!(.*)/.exec(glob)?.[1] ?? []);
  return existing
    .flatMap(({ files, exclude = [] }) => [...exclude, ...negated(files)])
    .filter((glob) => paths.some(globMatcher([glob])));
}

/** Names only the extensions that are in use, beside the one that new files get. */
function globsFor({ folders, holds }: Area, paths: readonly string[]): string[] {
  const inside = paths.filter(globMatcher(folders.map((folder) => joinPaths(folder, "**/*"))));
  const held = inside.filter((path) => holds === "either" || isYamlFile(path) === (holds === "yaml"));
  const used = held.map((path) => posix.extname(path).slice(1).toLowerCase());
  const extensions = [...new Set([...(holds === "yaml" ? ["yml", "yaml"] : ["md"]), ...used])];
  const ending = extensions.length > 1 ? `{${extensions.join(",")}}` : extensions.join();
  return folders.map((folder) => joinPaths(folder, `**/*.${ending}`));
}

/** Braces in a folder's name would be read as a token, and an earlier type may claim the path. */
function leadsTo(create: string, covers: (path: string) => boolean, earlier: readonly Coverage[]): boolean {
  const example = fillTokens(create, "example", new Date());
  if (/\{.*\}/.test(example) || !covers(example)) return false;
  return !earlier.some(({ files, exclude }) => globMatcher(files, exclude)(example));
}

function freeId(wanted: string, types: readonly Coverage[]): string {
  let id = wanted;
  for (let number = 2; types.some((type) => type.id === id); number++) id = `${wanted}-${number}`;
  return id;
}

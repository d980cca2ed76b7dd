import { posix } from "node:path";
import type { Address } from "../../content/markdown/addresses";
import { folderOf } from "../../rules/paths/item-path";
import { decodeTarget, relativeFileCandidate, rootedFileCandidate, urlCandidates } from "../common/candidates";
import { isInside } from "../common/paths";
import { scalarCandidates } from "../common/yaml-scalars";
import { addressOfName } from "../model/addresses";
import { asSettings } from "../model/settings";
import type { Candidate, Pointer, Resolution } from "../model/site";
import type { JekyllFile } from "./pages";
import { isMarkdownFor } from "./permalinks";
import { GENERATED } from "./plugins";
import { isOn, type JekyllSettings } from "./settings";

/** What the repository has besides its pages. */
export interface Surroundings {
  readonly settings: JekyllSettings;
  readonly hasLayouts: boolean;
  /** Submodules or symbolic links, whose content is unknown. */
  readonly hasUnknownParts: boolean;
  /** Settings by which the host may answer at more addresses. */
  readonly hasHostRules: boolean;
}

type Answer = Resolution<JekyllFile>;

export function namesOf({ role: { kind, relative }, copied, datedSlug }: JekyllFile): Address[] {
  if (kind === "layout") return [addressOfName("layout", withoutExtension(relative))];
  if (kind !== "post" && kind !== "document" && kind !== "page") return [];
  // Only a file that is copied also answers with a slash before its path.
  const names = (copied && kind === "page" ? [relative, `/${relative}`] : [relative]).map((each) =>
    addressOfName("link", each),
  );
  if (kind !== "post") return names;
  const exact = postName(relative);
  return [
    ...names,
    ...(exact ? [addressOfName("post", exact)] : []),
    ...(datedSlug ? [addressOfName("dated", datedSlug)] : []),
  ];
}

export function resolve(site: Surroundings, pointer: Pointer, from: JekyllFile): Answer {
  const { settings } = site;
  const { syntax } = pointer;
  if (syntax === "field" || syntax === "setting")
    return {
      candidates: scalarCandidates(pointer, (each) => valueCandidates(settings, each, from)),
      ifMissing: "unknown",
    };
  const answer =
    syntax === "markdown" || syntax === "html" ? resolveLink(site, pointer, from) : resolveTag(site, pointer, from);
  const isRun = from.role.kind !== "ignored" && !from.copied;
  return isRun ? answer : { candidates: answer.candidates, ifMissing: "unknown" };
}

function resolveTag(
  { settings, hasLayouts, hasUnknownParts }: Surroundings,
  pointer: Pointer,
  from: JekyllFile,
): Answer {
  const { syntax, target } = pointer;
  const { themed, plugins, folders } = settings;
  const fatalUnless = (unknown: boolean): Answer["ifMissing"] => (unknown || plugins.changeTags ? "unknown" : "fatal");
  if (syntax === "post_url") {
    const message = `No post is named ${target}. Write its file's name without the extension, such as 2031-03-01-title.`;
    return { candidates: postCandidates(target), ifMissing: fatalUnless(false), message };
  }
  if (syntax === "link") {
    const provided = plugins.addPages || hasUnknownParts || isProvided(settings, `/${target}`);
    const rewrite = ({ role }: JekyllFile): string[] => [
      (target.startsWith("/") ? "/" : "") + role.relative,
      role.relative,
    ];
    return {
      candidates: [{ address: addressOfName("link", target), rewrite }],
      ifMissing: fatalUnless(provided && !isMarkdownFor(settings, target)),
      message: `The site has no file ${target}. Write its path from the site's folder, with the extension and no slash before it.`,
    };
  }
  if (syntax === "layout") {
    return {
      candidates: [
        { address: addressOfName("layout", target), rewrite: ({ role }) => [withoutExtension(role.relative)] },
      ],
      ifMissing: themed || !hasLayouts || plugins.addPages ? "unknown" : "dead",
      message: `There is no layout named ${target}, so the page would be shown bare. Name one in ${folders.layouts}.`,
    };
  }
  const isRelative = syntax === "include_relative";
  // In a template it is relative to whichever page is being built.
  if (isRelative && /^(layout|include)$/.test(from.role.kind)) return { candidates: [], ifMissing: "unknown" };
  const candidate = isRelative ? relativeFileCandidate(pointer, from) : rootedFileCandidate(pointer, folders.includes);
  const rewrite: Candidate["rewrite"] = (to, page) => candidate.rewrite(to, page).filter(isIncludeName);
  const folder = isRelative ? folderOf(from.path) || "the page's folder" : folders.includes;
  return {
    candidates: isIncludeName(target) ? [{ ...candidate, rewrite }] : [],
    ifMissing: fatalUnless(hasUnknownParts || (themed && !isRelative && isIncludeName(target))),
    message: `There is no ${target} to include in ${folder}. Name a file inside that folder, without quotes or "..".`,
  };
}

function resolveLink(
  { settings, hasUnknownParts, hasHostRules }: Surroundings,
  pointer: Pointer,
  from: JekyllFile,
): Answer {
  const { base, plugins, source, values } = settings;
  const based = pointer.options?.base !== undefined;
  const byUrl = based ? basedCandidates(pointer, from, base) : urlCandidates(pointer, from);
  const absolute = pointer.target.startsWith("/");
  const byFile = absolute ? rootedFileCandidate(pointer, source) : relativeFileCandidate(pointer, from);
  if (from.role.kind === "ignored" || pointer.suspected)
    return { candidates: [byFile, ...byUrl], ifMissing: "unknown" };

  const rewritten = from.role.kind === "page" || isOn(asSettings(values.relative_links).collections);
  const isFile = pointer.syntax === "markdown" && !based && rewritten;
  const surely = isFile && plugins.names.has("relative-links");
  const perhaps = isFile && plugins.maybeOnPages && isMarkdownFor(settings, pointer.target);
  const url = posix.join(based ? `${base}/` : absolute ? "/" : folderOf(from.url ?? ""), decodeTarget(pointer));
  // GitHub Pages adds a base path that the settings need not name.
  const hostMayAdd = absolute && !based && base === "" && plugins.onPages;
  const inSite = from.url !== null && isInside(url, base) && !hostMayAdd;
  const provided = plugins.addPages || hasUnknownParts || hasHostRules || isProvided(settings, url);
  return {
    candidates: surely ? [byFile, ...byUrl] : perhaps ? [...byUrl, { ...byFile, doubtful: true }] : byUrl,
    ifMissing: inSite && !provided ? "dead" : "unknown",
  };
}

/** A template decides what a value means, most often by passing it to `relative_url`. */
function valueCandidates({ base, source }: JekyllSettings, pointer: Pointer, from: JekyllFile): Candidate[] {
  const [byUrl, byFile] = [basedCandidates(pointer, from, base), rootedFileCandidate(pointer, source)];
  const others = [...urlCandidates(pointer, from), relativeFileCandidate(pointer, from)];
  return from.role.kind === "settings" && !pointer.target.startsWith("/")
    ? [byFile, ...byUrl]
    : [...byUrl, byFile, ...others];
}

/** `relative_url` puts a slash before a target that has none. */
function basedCandidates(pointer: Pointer, from: JekyllFile, base: string): Candidate[] {
  if (pointer.target.startsWith("/")) return urlCandidates(pointer, from, base);
  return urlCandidates({ ...pointer, target: `/${pointer.target}` }, from, base).map(({ address, rewrite }) => ({
    address,
    rewrite: (to, page) => rewrite(to, page).map((target) => target.slice(1) || "/"),
  }));
}

function postCandidates(target: string): Candidate<JekyllFile>[] {
  const slash = target.startsWith("/") ? "/" : "";
  const rewrite = ({ role, datedSlug }: JekyllFile): string[] =>
    role.kind === "post" ? [postName(role.relative), datedSlug].flatMap((name) => (name ? slash + name : [])) : [];
  const dated = posix.basename(target).replace(/^(\d+)-(\d+)-(\d+)/, (day) => day.replace(/\b\d\b/g, "0$&"));
  return [
    { address: addressOfName("post", target.slice(slash.length)), rewrite },
    { address: addressOfName("dated", dated), rewrite },
  ];
}

/** The folders above `_posts` or those below it. A post that has both has no such name. */
function postName(relative: string): string | undefined {
  const [, above = "", below = ""] = /^(.*?)_posts\/(.*)$/.exec(withoutExtension(relative)) ?? [];
  return above !== "" && below.includes("/") ? undefined : above + below;
}

function isProvided({ themed }: JekyllSettings, url: string): boolean {
  return GENERATED.test(url) || (themed && url.includes("/assets/"));
}

function isIncludeName(name: string): boolean {
  return /^[\w/.()+~#@-]+$/.test(name) && !/[./]{2}/.test(name);
}

function withoutExtension(path: string): string {
  return path.replace(/\.[^./]*$/, "");
}

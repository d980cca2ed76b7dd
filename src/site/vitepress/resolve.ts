import { posix } from "node:path";
import type { Address } from "../../content/markdown/addresses";
import { isPicture } from "../../content/markdown/links";
import { folderOf } from "../../rules/paths/item-path";
import {
  decodeTarget,
  encodeTarget,
  relativeFileCandidate,
  relativePath,
  rootedFileCandidate,
  urlCandidates,
} from "../common/candidates";
import { moduleCandidates } from "../common/modules";
import { joinPaths } from "../common/paths";
import { resolveRedirect } from "../common/redirects";
import { isAbsent, type ScriptValue } from "../common/script-values";
import { addressOfName, fileAddress } from "../model/addresses";
import type { Candidate, Pointer, Resolution, SiteFile } from "../model/site";
import { attempt, type Settings } from "./settings";

export interface VitePressFile extends SiteFile {
  /** Its path from the source folder after rewrites, without ".md", by which links name it. */
  readonly page?: string;
}

type Found = Resolution<VitePressFile>;

export function pageAddress(page: string): Address {
  return addressOfName("page", page);
}

/** `unseen`: dynamic routes, a symbolic link or a submodule may give pages that no file shows. */
export function resolve(settings: Settings, unseen: boolean, pointer: Pointer, from: VitePressFile): Found {
  const found = find(settings, pointer, from);
  // A file that is no page counts only where another includes it, and its links are then read from there.
  const unused = from.path.endsWith(".md") && from.page === undefined;
  const unsure = unused || pointer.options?.unchecked || (unseen && pointer.kind === "link") || !settings.certain;
  return unsure ? { ...found, ifMissing: "unknown" } : found;
}

function find(settings: Settings, pointer: Pointer, from: VitePressFile): Found {
  const { kind, syntax, target, field, options } = pointer;
  if (syntax === "redirect") return resolveRedirect(pointer, from);
  const message = `There is no file ${target}. Correct its path.`;
  if (syntax === "import") return { candidates: moduleCandidates(pointer, from), ifMissing: "fatal", message };
  if (kind === "include") {
    const [prefix] = /^@\/?/.exec(target) ?? [];
    const candidate = prefix
      ? rootedFileCandidate(pointer, settings.source, prefix)
      : relativeFileCandidate(pointer, from);
    return { candidates: [candidate], ifMissing: "fatal", message };
  }
  const files = target.startsWith("/")
    ? [settings.publicFolder, settings.source].map((folder) => rootedFileCandidate(pointer, folder))
    : [relativeFileCandidate(pointer, from)];
  if (kind === "image") {
    const bundled =
      syntax === "markdown" && isAbsent(settings.setting("vite", "resolve")) && isAbsent(settings.setting("vue"));
    return { candidates: [...files, ...urlCandidates(pointer, from)], ifMissing: bundled ? "fatal" : "unknown" };
  }
  if (syntax === "html") return { candidates: urlCandidates(pointer, from), ifMissing: "unknown" };

  // Any other ending may be a file's or a page's: VitePress goes by a list that the environment can extend.
  const isPage = !/\.(?!md$|html$)[a-z\d]*[a-z][a-z\d]*$/i.test(target);
  const byTheme = syntax !== "markdown";
  const lead = options?.base || (byTheme && !/^[./]/.test(target) ? "/" : "");
  const page = pageOf(pointer, lead, from);
  if (page === undefined) return { candidates: files, ifMissing: "unknown" };
  const rewrite = rewriter(pointer, lead);
  const candidates: Candidate<VitePressFile>[] = [
    { address: pageAddress(page), rewrite },
    { address: fileAddress(joinPaths(settings.publicFolder, `${page}.html`)), rewrite: () => [] },
    // The build's check wants the slash after a folder. A host does not.
    ...(byTheme ? [{ address: pageAddress(joinPaths(page, "index")), rewrite }] : []),
    ...(isPage && !field ? [] : files),
  ];
  if (!isPage) return { candidates, ifMissing: isPicture(target) || target.endsWith(".pdf") ? "dead" : "unknown" };
  const ignored = ignores(settings.setting("ignoreDeadLinks"), target);
  if (ignored !== false || (field && field.at(-1) !== "link")) return { candidates, ifMissing: "unknown" };
  // Before version 2, the check lets a link to a page's path before its rewrite pass.
  const checked = !byTheme && settings.rewritten(`${page}.md`) === `${page}.md`;
  return { candidates, ifMissing: checked ? "fatal" : "dead" };
}

/** `lead` is what the theme puts before the link. */
function pageOf(pointer: Pointer, lead: string, from: VitePressFile): string | undefined {
  const written = (lead + decodeTarget(pointer)).replace(/\.(md|html)$/, "").replace(/\/$/, "/index");
  if (written.startsWith("/") || lead) return posix.join("/", written).slice(1);
  return from.page === undefined ? undefined : posix.join("/", folderOf(from.page), written).slice(1);
}

function rewriter(pointer: Pointer, lead: string): Candidate<VitePressFile>["rewrite"] {
  const { target } = pointer;
  const ending = /\.(md|html)$/.exec(target)?.[0] ?? "";
  return ({ page }, from) => {
    if (page === undefined) return [];
    const whole = `/${page}`;
    const start = lead.replace(/^\/?/, "/");
    let way = whole;
    if (lead && whole.startsWith(start))
      way = (target.startsWith("/") && start.endsWith("/") ? "/" : "") + whole.slice(start.length);
    else if (lead) way = (start.endsWith("/") ? "" : "/") + relativePath(start, page, "");
    else if (!target.startsWith("/")) way = relativePath(folderOf(from.page ?? ""), `${page}.md`, target).slice(0, -3);
    const short = ending ? way + ending : way.replace(/(^|\/)index$/, "$1") || (lead ? "index" : "./");
    return [encodeTarget(short, pointer)];
  };
}

/** Whether `ignoreDeadLinks` covers a link. Undefined if that can't be told. */
function ignores(setting: ScriptValue, target: string): boolean | undefined {
  if (setting.kind === "constant") return setting.value === true;
  if (setting.kind === "string") return false;
  if (setting.kind !== "array") return undefined;
  const url = target
    .replace(/^(?!\/|\.\/)/, "./")
    .replace(/\.(md|html)$/, "")
    .replace(/\/$/, "/index");
  const answers = setting.items.map((item) => {
    if (item.kind === "string") return item.value === url;
    return item.kind === "pattern" ? attempt(() => new RegExp(item.source, item.flags).test(url)) : undefined;
  });
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

import { posix } from "node:path";
import { folderOf } from "../../rules/paths/item-path";
import { decodeTarget, relativeFileCandidate, rootedFileCandidate, urlCandidates } from "../common/candidates";
import { isMarkdown } from "../common/paths";
import { fileAddress } from "../model/addresses";
import type { Candidate, Pointer, Resolution } from "../model/site";
import { isPageName } from "./content-path";
import type { HugoFile } from "./describe";
import { isAdapted, mayExist, type Generated } from "./generated";
import { languageNamed, type Project } from "./project";
import { quoted, refCandidates } from "./refs";
import { isTrue, settingAt, textOf } from "./settings";
import type { Templates } from "./templates";

type Candidates = Candidate<HugoFile>[];

/** Says what each kind of pointer may mean in one site. */
export class Resolver {
  constructor(
    private readonly project: Project,
    private readonly templates: Templates,
    private readonly generated: Generated,
  ) {}

  resolve(pointer: Pointer, from: HugoFile): Resolution<HugoFile> {
    const { syntax, suspected } = pointer;
    if (syntax === "shortcode") return this.shortcode(pointer);
    if (syntax === "ref" || syntax === "page") return this.ref(pointer, from);
    if (syntax === "site-url") return { candidates: this.fromSiteRoot(pointer, from), ifMissing: "unknown" };
    if (suspected || syntax === "field" || syntax === "argument") return this.anyPath(pointer, from);
    return this.link(pointer, from);
  }

  private shortcode({ target, options }: Pointer): Resolution<HugoFile> {
    const template = this.templates.shortcodes.get(target.toLowerCase());
    const fatal = (message: string): Resolution<HugoFile> => ({ candidates: [], ifMissing: "fatal", message });
    if (!template && !this.project.foreign.has("layouts"))
      return fatal(`The site has no shortcode "${target}". Correct the name, or remove it.`);
    if (template?.hasInner === true && !options?.closing)
      return fatal(`The shortcode "${target}" is never closed. Add {{< /${target} >}} after its text.`);
    if (template?.hasInner === false && options?.closing === "yes")
      return fatal(
        `The shortcode "${target}" takes no text, so it must not be closed. Remove the closing tag, or the slash.`,
      );
    return {
      candidates: template?.path ? [{ address: fileAddress(template.path), rewrite: () => [] }] : [],
      ifMissing: "unknown",
    };
  }

  private ref(pointer: Pointer, from: HugoFile): Resolution<HugoFile> {
    const { project, generated } = this;
    const { candidates, mayBeGenerated } = refCandidates(project, generated.sections, pointer, from);
    const inTheme = project.themes.some((theme) => from.path.startsWith(`${theme}/`));
    const unknown = mayBeGenerated || inTheme || project.foreign.has("content") || isAdapted(generated, pointer.target);
    if (unknown || pointer.syntax === "page") return { candidates, ifMissing: "unknown" };
    const warns = /^warn/i.test(textOf(project.settings.reflinkserrorlevel));
    const code = pointer.options?.lang ?? from.content?.language.code;
    const language = code && project.languages.length > 1 ? ` in the language "${code}"` : "";
    const message = `The site has no page ${pointer.target}${language}. Correct the ref, or remove it.`;
    return { candidates, ifMissing: warns ? "dead" : "fatal", message };
  }

  private link(pointer: Pointer, from: HugoFile): Resolution<HugoFile> {
    const { settings } = this.project;
    const { syntax, kind, target, options } = pointer;
    const isHooked = syntax === "markdown" && !options?.whole;
    const { hook, isCustom } = isHooked ? this.templates.hooks[kind === "image" ? kind : "link"] : NO_HOOK;
    const addsBase = !options?.whole && (isTrue(settings.canonifyurls) || isTrue(settings.relativeurls));
    const base = from.content?.language.base;
    if (base === null) return { candidates: hook === "none" ? [] : this.pages(pointer, from), ifMissing: "unknown" };

    const urls = [...this.inBundle(pointer, from), ...urlCandidates(pointer, from)];
    if (addsBase || isCustom) urls.push(...(target.startsWith("/") ? this.fromSiteRoot(pointer, from) : []));
    const found =
      hook === "none" ? [] : [...(kind === "link" ? this.pages(pointer, from) : []), ...this.resources(pointer, from)];
    const isSource = isPageName(target) && !target.endsWith(".html");
    const candidates = hook === "pages" || isSource ? [...found, ...urls] : [...urls, ...found.map(doubted)];

    // Goldmark leaves HTML out unless it is told otherwise.
    const isDropped =
      syntax === "html" &&
      isMarkdown(from.path) &&
      !isTrue(settingAt(settings, "markup", "goldmark", "renderer", "unsafe"));
    const mayBeFound =
      hook !== "none" &&
      (refCandidates(this.project, this.generated.sections, pointer, from).mayBeGenerated ||
        (hook === "maybe" && isSource));
    const unknown = isCustom || isDropped || mayBeFound || !this.isSurelyMissing(pointer, from, addsBase);
    const message =
      isSource && hook === "none"
        ? `Hugo leaves ${target} as it is, and no page has that address. Write {{< relref "${target}" >}}.`
        : undefined;
    return { candidates, ifMissing: unknown ? "unknown" : "dead", message };
  }

  private isSurelyMissing(pointer: Pointer, from: HugoFile, addsBase: boolean): boolean {
    const path = decodeTarget(pointer);
    const base = this.project.languages[0].base ?? "/";
    if (!from.content || from.url === null || from.hidden) return false;
    const start = !path.startsWith("/") ? folderOf(from.url) : addsBase && !path.startsWith(base) ? base : "";
    return !mayExist(this.project, this.generated, posix.join("/", start, path));
  }

  /** A field or a shortcode's argument, which a template may use in any way. */
  private anyPath(pointer: Pointer, from: HugoFile): Resolution<HugoFile> {
    const { target, syntax, kind } = pointer;
    const isSource = isPageName(target) && !target.endsWith(".html");
    const pages = kind === "image" || pointer.suspected ? [] : this.pages(pointer, from);
    const urls = [
      ...this.inBundle(pointer, from),
      ...urlCandidates(pointer, from),
      ...this.fromSiteRoot(pointer, from),
    ];
    const files = [
      ...this.resources(pointer, from),
      ...(kind === "include" ? [rootedFileCandidate(pointer, this.project.root)] : []),
    ];
    const all =
      isSource || kind === "include" ? [...pages, ...files, ...urls] : [...urls, ...files, ...pages.map(doubted)];
    const candidates = all.map((candidate): Candidate<HugoFile> => {
      const rewrite = (to: HugoFile, page: HugoFile): string[] =>
        candidate.rewrite(to, page).map((each) => (each.startsWith('"') ? each : quoted(each, pointer)));
      return syntax === "argument" ? { ...candidate, rewrite } : candidate;
    });
    return { candidates, ifMissing: "unknown" };
  }

  /** As menus and `relURL` read a path: after the base path, and perhaps after the language's prefix. */
  private fromSiteRoot(pointer: Pointer, from: HugoFile): Candidates {
    const { languages } = this.project;
    const named = languageNamed(this.project, pointer.options?.lang) ?? from.content?.language;
    const { base, prefix } = named ?? languages[0];
    if (base === null) return [];
    const isRooted = pointer.target.startsWith("/");
    const rooted = isRooted ? pointer : { ...pointer, target: `/${pointer.target}` };
    const isShared = !named && languages.length > 1;
    return [...new Set([base + prefix, base, ...(isRooted ? ["/"] : [])])].flatMap((start) =>
      urlCandidates(rooted, from, start.slice(0, -1)).map(({ address, rewrite }) => ({
        address,
        rewrite: (to, page) =>
          isShared || !to.url?.startsWith(start) ? [] : rewrite(to, page).map((each) => each.slice(isRooted ? 0 : 1)),
      })),
    );
  }

  private pages(pointer: Pointer, from: HugoFile): Candidates {
    return refCandidates(this.project, this.generated.sections, pointer, from).candidates;
  }

  /** A bundle's own file comes along with it, wherever its address is. */
  private inBundle(pointer: Pointer, from: HugoFile): Candidates {
    const { target } = pointer;
    const isOwn = (from.bundle ?? from.content)?.role === "leaf" && !/^(\/|\.\.)/.test(target) && !isPageName(target);
    return isOwn ? [relativeFileCandidate(pointer, from)] : [];
  }

  /** The files that a template can fetch: those beside the page, and the site's assets. */
  private resources(pointer: Pointer, from: HugoFile): Candidates {
    const beside = from.content && !pointer.target.startsWith("/") ? [relativeFileCandidate(pointer, from)] : [];
    const assets = this.project.mounts.filter(({ component, target }) => component === "assets" && target === "");
    return [
      ...beside,
      ...(/\.\w+$/.test(pointer.target) ? assets.map(({ source }) => rootedFileCandidate(pointer, source)) : []),
    ];
  }
}

const NO_HOOK = { hook: "none", isCustom: false } as const;

function doubted(candidate: Candidate<HugoFile>): Candidate<HugoFile> {
  return { ...candidate, doubtful: true };
}

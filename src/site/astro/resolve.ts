import { relativeFileCandidate, rootedFileCandidate, urlCandidates } from "../common/candidates";
import { moduleCandidates } from "../common/modules";
import { isInside, isMarkdown } from "../common/paths";
import { resolveRedirect } from "../common/redirects";
import { hasPrefix } from "../model/addresses";
import type { Candidate, Pointer, Resolution } from "../model/site";
import type { AstroFile } from "./pages";
import type { AstroSettings } from "./settings";
import type { Starlight } from "./starlight";

/** What Astro and its own integrations add to the output. */
const GENERATED = /(^|[:/])(_astro\/|pagefind\/|sitemap[^/]*\.xml$|404$)/;

/** What the pointers of an Astro site may mean. */
export class Resolver {
  constructor(
    private readonly settings: AstroSettings,
    private readonly starlight: Starlight | undefined,
    /** The beginnings of the addresses that may exist although no file has them. */
    private readonly unknownPrefixes: readonly string[],
    /** Whether part of the source is in a submodule or behind a link. */
    private readonly isPartial: boolean,
  ) {}

  resolve(pointer: Pointer, from: AstroFile): Resolution<AstroFile> {
    const { syntax, kind, target } = pointer;
    const { starlight } = this;
    if (syntax === "id" && starlight) return starlight.resolveSlug(pointer);
    if (syntax === "sidebar" && starlight) return this.link(starlight.linkCandidates(pointer, from));
    if (syntax === "redirect") return resolveRedirect(pointer, from);
    if (syntax === "destination") return { candidates: urlCandidates(pointer, from), ifMissing: "unknown" };
    if (syntax === "import")
      return this.module(pointer, from, from.compiled || isInside(from.path, this.settings.source));
    if (syntax === "layout") return this.module(pointer, from, isInside(from.path, this.settings.pages));
    if (syntax === "field") return this.field(pointer, from);
    if (syntax === "markdown" && kind === "image" && !target.startsWith("/")) return this.picture(pointer, from);
    const link = this.link(urlCandidates(pointer, from));
    const namesFile = pointer.suspected || isMarkdown(target) || from.url === null;
    return namesFile ? { ...link, candidates: [...link.candidates, ...this.files(pointer, from)] } : link;
  }

  private link(urls: readonly Candidate[]): Resolution<AstroFile> {
    const { base } = this.settings;
    const isCertain = ({ address }: Candidate): boolean =>
      hasPrefix(address, [`${base}/`]) && !hasPrefix(address, this.unknownPrefixes) && !GENERATED.test(address);
    return {
      candidates: [...urls, ...urls.flatMap((each) => this.starlight?.fallbacksOf(each) ?? [])],
      ifMissing: urls.some(isCertain) ? "dead" : "unknown",
    };
  }

  private module(pointer: Pointer, from: AstroFile, isCompiled: boolean): Resolution<AstroFile> {
    const { aliases, root } = this.settings;
    const { target } = pointer;
    const isRelative = /^\.\.?\//.test(target);
    const candidates = moduleCandidates(pointer, from, isRelative ? {} : { "/": root, ...aliases });
    const isOwn =
      isRelative || Object.keys(aliases).some((prefix) => /^[@~#$]\//.test(prefix) && target.startsWith(prefix));
    const isCertain = isCompiled && isOwn && !this.isPartial && !target.includes("node_modules/");
    const message = `There is no file at ${target}, so Astro can't import it. Correct the path.`;
    return { candidates, ifMissing: isCertain ? "fatal" : "unknown", message };
  }

  /** Astro imports a picture whose path does not begin with a slash. */
  private picture(pointer: Pointer, from: AstroFile): Resolution<AstroFile> {
    const isAliased = /^[@~#$]|node_modules\//.test(pointer.target) || this.settings.findsPictures || this.isPartial;
    return {
      candidates: this.files(pointer, from),
      ifMissing: isAliased ? "unknown" : from.compiled ? "fatal" : "dead",
      message: `There is no picture at ${pointer.target}, and Astro can't build the page without it. Correct the path, or add the picture.`,
    };
  }

  private field(pointer: Pointer, from: AstroFile): Resolution<AstroFile> {
    const keys = pointer.field?.filter((key) => typeof key === "string").join(".") ?? "";
    const isRooted = pointer.target.startsWith("/");
    if (from.collection?.pictures.includes(keys) && !isRooted) return this.picture(pointer, from);
    const link = this.link(urlCandidates(pointer, from));
    if (from.slug !== undefined && /^(hero\.actions|prev|next)\.link$/.test(keys)) return link;
    // A layout may put the base path first.
    const based = isRooted && this.settings.base ? urlCandidates(pointer, from, this.settings.base) : [];
    return { candidates: [...this.files(pointer, from), ...link.candidates, ...based], ifMissing: "unknown" };
  }

  private files(pointer: Pointer, from: AstroFile): Candidate[] {
    const { aliases, root } = this.settings;
    const { target } = pointer;
    if (target.startsWith("/")) return [rootedFileCandidate(pointer, root)];
    const aliased = Object.entries(aliases).filter(([prefix]) => target[0] !== "." && target.startsWith(prefix));
    return [
      relativeFileCandidate(pointer, from),
      ...aliased.map(([prefix, folder]) => rootedFileCandidate(pointer, folder, prefix)),
    ];
  }
}

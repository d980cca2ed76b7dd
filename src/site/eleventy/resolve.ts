import { isPicture } from "../../content/markdown/links";
import { folderOf } from "../../rules/paths/item-path";
import {
  pathFrom,
  relativeFileCandidate,
  relativePath,
  rootedFileCandidate,
  urlCandidates,
} from "../common/candidates";
import { resolveRedirect } from "../common/redirects";
import { fileAddress, hasPrefix } from "../model/addresses";
import type { Candidate, Pointer, Resolution } from "../model/site";
import type { Cascade } from "./data";
import type { EleventyFile } from "./pages";
import type { EleventySettings } from "./settings";
import type { Sources } from "./sources";

/** What the pointers of an Eleventy site may mean. */
export class Resolver {
  /** Whether every picture of the output is a copy of a file that is known. */
  private readonly knowsPictures: boolean;

  constructor(
    private readonly settings: EleventySettings,
    private readonly sources: Sources,
    private readonly cascade: Cascade,
    private readonly unknownPrefixes: readonly string[],
  ) {
    const { script } = settings;
    this.knowsPictures =
      !sources.hasUnknownCopies &&
      script.calls("addPassthroughCopy").length > 0 &&
      !/eleventy-img|sharp|addTransform/.test(script.text);
  }

  resolve(pointer: Pointer, from: EleventyFile): Resolution {
    const { syntax, target, options } = pointer;
    const ifMissing = from.rendered && options?.runs ? "fatal" : "unknown";
    if (syntax === "redirect") return resolveRedirect(pointer, from);
    if (syntax === "layout") return this.layout(pointer, from);
    if (syntax === "permalink") {
      const message = `Eleventy refuses the permalink ${target}. End it with a slash, or with an extension such as .html.`;
      return { candidates: [], ifMissing: from.lacksEnding ? "fatal" : "unknown", message };
    }
    if (syntax === "template") {
      const message = `There is no template ${target} in ${this.settings.includes || "the site"}. Correct its name, or remove the tag.`;
      return {
        candidates: this.includes(pointer, from),
        ifMissing: target.includes("node_modules") ? "unknown" : ifMissing,
        message,
      };
    }
    if (syntax === "input-path")
      return { candidates: this.files(pointer, from), ifMissing: this.settings.isExtended ? "unknown" : ifMissing };
    if (syntax !== "field" && syntax !== "data") return this.link(pointer, from);
    // A layout may put the path prefix first, or read the file.
    const urls = [...new Set([this.settings.base ?? "", ""])].flatMap((base) => urlCandidates(pointer, from, base));
    return { candidates: [...urls, ...this.files(pointer, from)], ifMissing: "unknown" };
  }

  private link(pointer: Pointer, from: EleventyFile): Resolution {
    const { base = "", prefixesLinks, pictureTransform, isExtended } = this.settings;
    const { target, kind, options } = pointer;
    const urls = urlCandidates(pointer, from, options?.base || prefixesLinks ? base : "");
    const files = this.files(pointer, from);
    if (kind === "image" && pictureTransform) {
      const isStrict =
        pictureTransform === "strict" && pointer.syntax === "markdown" && from.rendered && from.url !== null;
      const message = `There is no picture at ${target}, and the image plug-in can't build the page without it. Correct the path, or add the picture.`;
      return { candidates: [...files, ...urls], ifMissing: isStrict ? "fatal" : "unknown", message };
    }
    const isTemplate = !target.endsWith(".html") && this.sources.formatOf(target) !== undefined;
    const isPage = isTemplate || !/\.(?!html$)\w+$/.test(target);
    const isCertain = ({ address }: Candidate): boolean =>
      hasPrefix(address, [`${base}/`]) && !hasPrefix(address, this.unknownPrefixes);
    const isKnown =
      !isExtended && this.settings.base !== undefined && (isPage || (isPicture(target) && this.knowsPictures));
    const namesFile = isTemplate || pointer.suspected || (!isPage && !this.knowsPictures);
    return {
      candidates: namesFile ? [...urls, ...files] : urls,
      ifMissing: isKnown && urls.some(isCertain) ? "dead" : "unknown",
    };
  }

  /** In the order of the InputPath plug-in: from the project, from the input folder, and from the page. */
  private files(pointer: Pointer, from: EleventyFile): Candidate[] {
    const { root, input } = this.settings;
    const prefix = /^\.?\//.exec(pointer.target)?.[0] ?? "";
    const rooted = [...new Set([input, root])].map((folder) => rootedFileCandidate(pointer, folder, prefix));
    if (prefix === "/") return rooted;
    const relative = relativeFileCandidate(pointer, from);
    return pointer.kind === "image" || pointer.target.startsWith("../") ? [relative, ...rooted] : [...rooted, relative];
  }

  private layout({ target }: Pointer, from: EleventyFile): Resolution {
    const { layouts, isExtended } = this.settings;
    return {
      candidates: this.cascade.layoutPaths(target).map((path) => ({
        address: fileAddress(path),
        rewrite: (to) => [relativePath(layouts, to.path, "")],
      })),
      ifMissing: from.rendered && !isExtended && !/node_modules|\{/.test(target) ? "fatal" : "unknown",
      message: `There is no layout ${target} in ${layouts || "the site"}. Correct its name, or remove the field.`,
    };
  }

  private includes({ target, options }: Pointer, from: EleventyFile): Candidate[] {
    const { includes, input, root } = this.settings;
    const isLiquid = options?.engine === "liquid";
    const isRelative = /^\.\.?\//.test(target);
    const folders = [...(isRelative || isLiquid ? [undefined] : []), includes, isLiquid ? input : root];
    const ending = isLiquid && !/\.\w+$/.test(target) ? ".liquid" : "";
    return folders.map((folder) => ({
      address: fileAddress(pathFrom(folder ?? folderOf(from.path), target + ending)),
      rewrite: (to, page) => {
        const way = relativePath(folder ?? folderOf(page.path), to.path, folder === undefined ? "./" : "");
        return [way.replace(ending && /\.liquid$/, "")];
      },
    }));
  }
}

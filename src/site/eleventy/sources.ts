import { posix } from "node:path";
import picomatch from "picomatch";
import { nameOf } from "../../rules/paths/item-path";
import { pathFrom } from "../common/candidates";
import { escapeGlob, isInside, joinPaths } from "../common/paths";
import { flagOf, textOf, UNKNOWN } from "../common/script-values";
import type { Texts } from "./script";
import { ENGINES, FORMER_ENGINES, type EleventySettings } from "./settings";

/** A passthrough copy. Without `to`, the files keep their paths. */
interface Copy {
  readonly from: string;
  readonly matches?: ((path: string) => boolean) | undefined;
  readonly to?: string | undefined;
}

interface Ignore {
  readonly matches: (path: string) => boolean;
  readonly reason: string;
}

const RENDERED = [...ENGINES, ...FORMER_ENGINES, "webc"];

/** Which files Eleventy renders, which it copies, and which it leaves alone. */
export class Sources {
  private readonly copies: Copy[] = [];
  /** Whether files are copied that no path here names. */
  readonly hasUnknownCopies: boolean;

  private constructor(
    private readonly settings: EleventySettings,
    private readonly ignores: readonly Ignore[],
    /** The files that list what is ignored. */
    readonly paths: readonly string[],
  ) {
    const { script, root } = settings;
    let unknown = /html-relative/.test(script.text);
    const add = (source: string | undefined, to?: string): void => {
      unknown ||= source === undefined || source.includes("node_modules");
      if (source === undefined) return;
      const from = pathFrom(root, source);
      const glob = pathFrom(escapeGlob(root), source);
      this.copies.push({
        from,
        to,
        matches: picomatch.scan(source).isGlob ? picomatch(glob, { dot: true }) : undefined,
      });
    };
    for (const [value = UNKNOWN, options] of script.calls("addPassthroughCopy")) {
      if (options && /html-relative/.test(script.text)) continue;
      if (value.kind !== "object" || value.open) add(textOf(value));
      for (const [source, to] of value.kind === "object" ? value.properties : [])
        add(to.kind === "string" || flagOf(to) ? source : undefined, textOf(to));
    }
    this.hasUnknownCopies = unknown;
  }

  static async read(tree: Texts, settings: EleventySettings): Promise<Sources> {
    const { root, input, script } = settings;
    const usesGit = script.calls("setUseGitIgnore").every(([value = UNKNOWN]) => flagOf(value));
    const lists = [...new Set([root, input])].map((folder) => [folder, ".eleventyignore"] as const);
    const files = usesGit ? [...lists, [root, ".gitignore"] as const] : lists;
    const ignores: Ignore[] = [];
    const add = (folder: string, lines: readonly string[], reason: string): void => {
      const globs = lines.map((line) => pathFrom(escapeGlob(folder), line)).filter(Boolean);
      if (globs.length > 0)
        ignores.push({
          matches: picomatch(
            globs.flatMap((glob) => [glob, `${glob}/**`]),
            { dot: true },
          ),
          reason,
        });
    };
    for (const [folder, name] of files) {
      const lines = ((await tree.text(joinPaths(folder, name))) ?? "").split("\n").map((line) => line.trim());
      const reason = `${joinPaths(folder, name)} tells Eleventy to ignore it. Move it, or take it off that list.`;
      add(
        folder,
        lines.filter((line) => /^[^#!]/.test(line)),
        reason,
      );
    }
    const [added = [], deleted = []] = ["add", "delete"].map((verb) =>
      script.calls(`ignores\\.${verb}`).flatMap(([value = UNKNOWN]) => textOf(value) ?? []),
    );
    const own = ["**/node_modules", ...added].filter((glob) => !deleted.includes(glob));
    add(root, own, "Eleventy's configuration ignores it. Move it, or change that setting.");
    return new Sources(
      settings,
      ignores,
      files.map((file) => joinPaths(...file)),
    );
  }

  /** The template format that its name has, among those that the site uses. */
  formatOf(path: string): string | undefined {
    return this.settings.formats.find((format) => path.endsWith(`.${format}`) && this.isRendered(format));
  }

  /** Why a template makes no page, if that is a matter of where it is. */
  whyLeftOut(path: string): string | undefined {
    const { input, output, includes, layouts, data } = this.settings;
    if (!isInside(path, input)) return `Eleventy makes pages only of what is in ${input}. Move it there.`;
    const special = [includes, layouts, data, output].find(
      (folder) => !isInside(input, folder) && isInside(path, folder),
    );
    if (special !== undefined) return `Eleventy makes no pages of what is in ${special}. Move it out of there.`;
    return this.ignores.find(({ matches }) => matches(path))?.reason;
  }

  /** Where it is copied to, each from the output's root with a slash. */
  copiesOf(path: string): string[] {
    const { root, input, formats } = this.settings;
    const kept = (): string => `/${posix.relative(`/${isInside(path, input) ? input : root}`, `/${path}`)}`;
    const copied = this.copies.flatMap(({ from, matches, to }) => {
      if (matches ? !matches(path) : !isInside(path, from)) return [];
      if (to === undefined) return kept();
      if (!matches && path !== from) return posix.join("/", to, path.slice(from.length));
      return posix.join("/", to, matches || /(^|\/)\.?$/.test(to) ? nameOf(path) : "");
    });
    // A format that no engine renders is copied.
    const isAsset = formats.some((format) => path.endsWith(`.${format}`) && !this.isRendered(format));
    return isAsset && !this.whyLeftOut(path) ? [...copied, kept()] : copied;
  }

  /** The paths from which a file would be copied to this name at the output's root. */
  sourcesOf(name: string): string[] {
    const { root, input } = this.settings;
    const folders = [root, input, ...this.copies.map(({ from }) => from.replace(/\/?[^/]*[*{].*/, ""))];
    const paths = folders.flatMap((folder) => [folder, joinPaths(folder, name)]);
    return [...new Set(paths)].filter((path) => path !== "" && this.copiesOf(path).includes(`/${name}`));
  }

  private isRendered(format: string): boolean {
    return RENDERED.includes(format) || this.settings.script.text.includes("addExtension");
  }
}

import { relativeFileCandidate, rootedFileCandidate, urlCandidates } from "../common/candidates";
import { isInside, joinPaths } from "../common/paths";
import { fileAddress } from "../model/addresses";
import type { Candidate, Pointer, Resolution, SiteFile } from "../model/site";
import type { ZolaSettings } from "./settings";

/** The shortcodes that older versions have built in, and the functions of templates, which are written alike. */
const BUILT_IN_CALLS = /^(youtube|vimeo|streamable|gist|get_\w+|resize_image|load_data|trans|now|super)$/;
const BUILT_IN_TEMPLATES = /^(index|section|page|single|list|404)\.html$|\/templates\//;
/** Zola makes up a home page for each language. */
const HOME = /^(@\/)?_index(\.[\w-]+)?\.md$/;

export function resolve(settings: ZolaSettings, pointer: Pointer, from: SiteFile): Resolution {
  const { syntax, kind, target, options } = pointer;
  const isSure = options?.sure !== "no";
  const inTemplates = (names: string[], isBuiltIn: boolean, message: string): Resolution => ({
    candidates: settings.layers.flatMap((layer) =>
      names.map((name) => ({ address: fileAddress(joinPaths(layer, "templates", name)), rewrite: () => [] })),
    ),
    ifMissing: isBuiltIn || settings.hasUnknownTheme ? "unknown" : "fatal",
    message,
  });
  if (syntax === "shortcode") {
    const message = `There is no shortcode "${target}" in templates/shortcodes. Correct its name, or show it as text with {{/* … */}}.`;
    return inTemplates([`shortcodes/${target}.html`, `shortcodes/${target}.md`], BUILT_IN_CALLS.test(target), message);
  }
  if (syntax === "template") {
    return inTemplates(
      [target],
      BUILT_IN_TEMPLATES.test(target),
      `There is no template "${target}". Correct its name, or remove the field.`,
    );
  }
  if (syntax === "source" || target.startsWith("@/")) {
    const isFollowed = syntax === "source" || (syntax === "markdown" && kind === "link");
    const fails = syntax === "source" || settings.brokenLinksFail;
    return {
      candidates: [rootedFileCandidate(pointer, settings.content, target.startsWith("@/") ? "@/" : "")],
      ifMissing: !isFollowed || !isSure || HOME.test(target) ? "unknown" : fails ? "fatal" : "dead",
    };
  }
  if (syntax === "address") return { candidates: fromSiteRoot(settings, pointer, from), ifMissing: "unknown" };
  if (syntax === "field" || pointer.suspected) {
    const files = ["content", "static", ""].map((folder) =>
      rootedFileCandidate(pointer, joinPaths(settings.root, folder)),
    );
    const urls = [...urlCandidates(pointer, from), ...fromSiteRoot(settings, pointer, from)];
    return { candidates: [relativeFileCandidate(pointer, from), ...files, ...urls], ifMissing: "unknown" };
  }
  const candidates = urlCandidates(pointer, from);
  return { candidates, ifMissing: isSure && isDead(settings, candidates[0]) ? "dead" : "unknown" };
}

/** As `get_url` reads a path: after the base, with or without its first slash. */
function fromSiteRoot({ base }: ZolaSettings, pointer: Pointer, from: SiteFile): Candidate[] {
  if (pointer.target.startsWith("/")) return urlCandidates(pointer, from, base);
  return urlCandidates({ ...pointer, target: `/${pointer.target}` }, from, base).map(({ address, rewrite }) => ({
    address,
    rewrite: (to, page) => rewrite(to, page).map((target) => target.slice(1)),
  }));
}

function isDead(settings: ZolaSettings, candidate: Candidate | undefined): boolean {
  const url = `/${candidate?.address.slice("url:".length)}`;
  if (!candidate || !settings.knowsAllPages || !isInside(url, settings.base)) return false;
  const ownUrl = url.slice(settings.base.length) || "/";
  return !settings.isGenerated(ownUrl);
}

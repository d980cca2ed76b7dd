/** A link in a Markdown body that stays inside the site. */
export interface Link {
  /** As it is written, without angle brackets, query or fragment. */
  readonly target: string;
  /** "ref" is a generator's own tag, such as Hugo's ref or Jekyll's link, which names a source file. */
  readonly kind: "link" | "image" | "ref";
}

export interface PlacedLink extends Link {
  /** Where `target` begins in the body. */
  readonly offset: number;
}

/** Code is matched only to be passed over. Every repetition is bounded, so that no text makes the scan slow. */
const SCAN = new RegExp(
  [
    /^ {0,3}(?<fence>`{3,}|~{3,})[^]*?(?:^ {0,3}\k<fence>|(?![^]))/,
    /`[^`\n]{1,300}`/,
    /\{\{[<%] ?(?:rel)?ref +(?:path=)?["`](?<hugo>[^"`\n]{1,500})/,
    /\{%-? ?(?:link|post_url) +(?<jekyll>[^\s%]{1,500})/,
    /\]\( ?(?:\{\{ ?site\.baseurl ?\}\})?(?:<(?<angled>[^>\n]{1,500})>|(?<inline>(?:[^\s(){]|\([^\s()]{0,100}\)){1,1000}))/,
    /^ {0,3}\[(?!\^)[^\]\n]{1,200}\]: *<?(?<defined>[^\s>{]{1,1000})/,
    /\b(?:href|src)=["'](?<html>[^"'{\n]{1,1000})["']/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gm",
);

const PICTURE = /\.(a?png|jpe?g|gif|webp|avif|svg|ico|bmp|tiff?|heic)$/i;

/** The part of a link that names something in the site, if it does. */
export function localTarget(written: string): string | undefined {
  return /^([a-z][a-z0-9+.-]*:|\/\/|[#?]|$)/i.test(written) ? undefined : written.replace(/[?#].*/, "");
}

export function isPicture(path: string): boolean {
  return PICTURE.test(path);
}

/** A scan rather than a parse: it runs over every page of a site, and rewriting a link needs its exact place. */
export function linksIn(body: string): PlacedLink[] {
  const links: PlacedLink[] = [];
  for (const match of body.matchAll(SCAN)) {
    const { hugo, jekyll, angled, inline, defined, html } = match.groups ?? {};
    const written = hugo ?? jekyll ?? angled ?? inline ?? defined ?? html ?? "";
    const target = localTarget(written);
    if (!target) continue;
    const kind = (hugo ?? jekyll) ? "ref" : isPicture(target) ? "image" : "link";
    links.push({ target, kind, offset: match.index + match[0].lastIndexOf(written) });
  }
  return links;
}

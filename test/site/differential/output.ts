import { Parser } from "htmlparser2";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";

export interface BuiltLink {
  /** As the page has it. */
  readonly href: string;
  /** From the host's root, decoded. */
  readonly url: string;
  text: string;
}

export interface BuiltPage {
  readonly url: string;
  readonly html: string;
  /** Those that stay on the host, pictures included. */
  readonly links: readonly BuiltLink[];
  readonly redirect?: string;
}

const ATTRIBUTES = { a: "href", img: "src" };

/** What a generator wrote, as a static host would serve it at the path `base` of `origin`. */
export class Output {
  readonly files: ReadonlySet<string>;
  /** By their files. */
  readonly pages = new Map<string, BuiltPage>();
  private readonly hostRedirects = new Map<string, string>();

  constructor(
    readonly folder: string,
    readonly base = "/",
    private readonly origin = "https://example.org",
  ) {
    const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((each) => !each.isDirectory());
    const paths = entries.map(({ parentPath, name }) => join(parentPath, name).slice(join(folder, sep).length));
    this.files = new Set(paths.map((path) => path.replaceAll(sep, "/").normalize()));
    for (const file of this.files) if (/\.html?$/.test(file)) this.pages.set(file, this.parse(file));
    const rules = existsSync(join(folder, "_redirects")) ? this.read("_redirects") : "";
    for (const [, from, to] of rules.matchAll(/^(\/\S*)[ \t]+(\/\S*)/gm))
      this.hostRedirects.set(decoded(from).replace(/\/$/, ""), decoded(to));
  }

  read(file: string): string {
    return readFileSync(join(this.folder, file), "utf8");
  }

  /** The file that is served at an address, which may be a redirect. */
  fileAt(url: string): string | undefined {
    if (!`${url}/`.startsWith(this.base)) return undefined;
    const path = url.slice(this.base.length).normalize();
    const files = /(^|\/)$/.test(path) ? [`${path}index.html`] : [path, `${path}.html`, `${path}/index.html`];
    return files.find((file) => this.files.has(file));
  }

  /** The page that is at an address itself, not by a redirect. */
  pageAt(url: string): BuiltPage | undefined {
    const page = this.pages.get(this.fileAt(url));
    return page?.redirect === undefined ? page : undefined;
  }

  /** The file where a browser ends up. */
  follow(url: string, hops = 5): string | undefined {
    const file = this.fileAt(url);
    const next = file ? this.pages.get(file)?.redirect : this.hostRedirects.get(url.replace(/\/$/, ""));
    return next === undefined ? file : hops > 0 ? this.follow(next, hops - 1) : undefined;
  }

  pagesWith(text: string): BuiltPage[] {
    return [...this.pages.values()].filter(({ html }) => html.includes(text));
  }

  deadLinks(pages: Iterable<BuiltPage> = this.pages.values()): (BuiltLink & { page: string })[] {
    return [...pages].flatMap(({ url: page, links }) =>
      links.filter(({ url }) => !this.follow(url)).map((link) => ({ ...link, page })),
    );
  }

  private parse(file: string): BuiltPage {
    const url = this.base + file.replace(/(^|\/)index\.html$/, "$1");
    const here = this.origin + url.split("/").map(encodeURIComponent).join("/");
    const resolve = (href: string | undefined): string | undefined => {
      const target = href !== undefined && URL.canParse(href, here) ? new URL(href, here) : undefined;
      return target?.host === new URL(here).host ? decoded(target.pathname) : undefined;
    };
    const html = this.read(file);
    const links: BuiltLink[] = [];
    let open: BuiltLink | undefined;
    let redirect: string | undefined;
    new Parser({
      onopentag(name, attributes) {
        if (name === "meta" && /^refresh$/i.test(attributes["http-equiv"] ?? ""))
          redirect = resolve(/url=['"]?([^'"]*)/i.exec(attributes.content ?? "")?.[1]);
        const href = Object.hasOwn(ATTRIBUTES, name) ? attributes[ATTRIBUTES[name]] : undefined;
        const target = resolve(href);
        if (target !== undefined) links.push({ href, url: target, text: "" });
        if (target !== undefined && name === "a") open = links.at(-1);
      },
      ontext: (text) => open && (open.text += text),
      onclosetag: (name) => name === "a" && (open = undefined),
    }).end(html);
    return { url, html, links, redirect };
  }
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

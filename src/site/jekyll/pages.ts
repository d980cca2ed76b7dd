import { posix } from "node:path";
import type { FieldEdit, Fields } from "../../content/document";
import { isContentFile } from "../../content/front-matter/read";
import { folderOf, nameOf } from "../../rules/paths/item-path";
import { parseSettings, type Settings } from "../model/settings";
import type { SiteFile, SiteTree } from "../model/site";
import { isYamlTime, readDate, type PostDate } from "./dates";
import { defaultsOf } from "./defaults";
import { decoded, documentUrl, isMarkdownFor, pageUrl, slugOf, staticUrl } from "./permalinks";
import { DATED_NAME, rolesOf, type Role } from "./roles";
import { isOn, listOf, textOf, type JekyllSettings } from "./settings";

export interface JekyllFile extends SiteFile {
  readonly role: Role;
  /** It has no front matter, so Jekyll copies it as it is. */
  readonly copied?: boolean;
  /** For a post: its day and its slug, by which `post_url` finds it if no file has that name. */
  readonly datedSlug?: string | undefined;
}

/** As Jekyll finds it: on the very first line, and only as YAML. */
export const FRONT_MATTER = /^---[^\S\n]*\n([^]*?)(?<=\n)(?:---|\.\.\.)[^\S\n]*(?:\n|$)/;
/** Other files are never opened to see whether they have front matter. */
export const TEXT_FILE = /\.(x?html?|xml|xsl|s?css|sass|coffee|js|json|txt|webmanifest|ics|liquid)$/i;

const NO_PAGES = /^(README|LICEN[CS]E|COPYING|CODE_OF_CONDUCT|CONTRIBUTING|(ISSUE|PULL_REQUEST)_TEMPLATE)\.\w+$/i;
const UNPUBLISHED = 'Its "published" field is false. Remove the field to show it.';
const UNPUBLISHED_BY_DEFAULT = `"defaults" in the site's settings make it unpublished. Give it "published: true".`;
const NO_FRONT_MATTER = "It has no front matter, so Jekyll copies it as plain text. Give it a title field.";

/** Tells what Jekyll makes of each file. */
export class Pages {
  readonly roleOf: (path: string) => Role;
  readonly defaultsOf: ReturnType<typeof defaultsOf>;

  constructor(
    private readonly tree: SiteTree,
    private readonly settings: JekyllSettings,
  ) {
    this.roleOf = rolesOf(settings);
    this.defaultsOf = defaultsOf(settings);
  }

  async describe(path: string, fields: Fields): Promise<JekyllFile> {
    const role = this.roleOf(path);
    const file = { path, fields, role, url: null };
    if (role.kind !== "post" && role.kind !== "document" && role.kind !== "page")
      return { ...file, hidden: role.hidden };
    const { values, plugins, base } = this.settings;
    const front =
      (await this.frontMatterOf(path, fields)) ?? (role.kind === "post" ? {} : await this.implied(path, role));
    if (!front) return { ...file, ...this.describeCopy(role), copied: true };

    const defaults = this.defaultsOf(role.relative, role.collection ?? "pages");
    const isPage = role.kind === "page";
    const date = isPage ? undefined : await this.dateOf(path, front.date ?? defaults.date);
    const url = isPage
      ? pageUrl(this.settings, role.relative, "permalink" in front ? front.permalink : defaults.permalink)
      : documentUrl(this.settings, role, [defaults, front], date);
    const language = front.lang ?? defaults.lang;
    const translated = plugins.names.has("polyglot") && language && language !== (values.default_lang ?? "en");
    const unwritten = this.whyUnwritten(role);
    const redirects = plugins.names.has("redirect-from") ? listOf(front.redirect_from).map(textOf).filter(Boolean) : [];
    return {
      ...file,
      url: url === null || unwritten || translated || plugins.changeAddresses ? null : base + url,
      redirects: redirects.map((each) => this.redirectUrl(each)),
      hidden: unwritten ?? (await this.whyUnpublished(path, front, isPage ? {} : defaults)),
      from: isOn(values.future ?? plugins.onPages) ? undefined : date?.time,
      datedSlug: date && `${date.wall.toISOString().slice(0, 10)}-${slugOf(path, front.slug ?? defaults.slug)}`,
    };
  }

  redirectUrl(written: string): string {
    return `${this.settings.base}/${decoded(written).replace(/^\/+/, "")}`;
  }

  draftFlags(path: string, { published }: Fields): FieldEdit[] {
    const isPage = /^(post|document|page)$/.test(this.roleOf(path).kind) && !/\.ya?ml$/.test(path);
    return isPage && published !== undefined && !isOn(published) ? [{ path: ["published"], value: true }] : [];
  }

  /** Missing if it has none. No fields may also mean empty front matter, or a file whose fields nobody has read. */
  private async frontMatterOf(path: string, fields: Fields): Promise<Settings | undefined> {
    const markdown = isMarkdownFor(this.settings, path);
    if (!markdown && !TEXT_FILE.test(path)) return undefined;
    if (Object.keys(fields).length > 0) return fields;
    const text = await this.tree.text(path);
    if (text === undefined) return markdown || /\.html$/.test(path) ? {} : undefined;
    const source = FRONT_MATTER.exec(text)?.[1];
    return source === undefined ? undefined : isContentFile(path) ? {} : parseSettings(path, source);
  }

  /** The front matter that plug-ins supply for Markdown that has none. */
  private async implied(path: string, { kind, relative }: Role): Promise<Settings | undefined> {
    const { plugins, values } = this.settings;
    if (kind !== "page" || !isMarkdownFor(this.settings, path)) return undefined;
    if (plugins.names.has("readme-index") && /^readme\.\w+$/i.test(nameOf(path))) {
      const beside = [...(await this.tree.list(folderOf(path))).keys()];
      if (!beside.some((name) => /^index\.(md|markdown|x?html?|xml)$/.test(name)))
        return { permalink: `/${folderOf(relative)}/` };
    }
    const wanted = !NO_PAGES.test(nameOf(path)) || listOf(values.include).includes(relative);
    return plugins.names.has("optional-front-matter") && wanted ? {} : undefined;
  }

  private describeCopy(role: Role): Pick<SiteFile, "url" | "hidden" | "linkable"> {
    const url = staticUrl(this.settings, role);
    const { published = true } = this.defaultsOf(url.slice(1), role.collection);
    const hidden = this.whyUnwritten(role) ?? (isOn(published) ? undefined : UNPUBLISHED_BY_DEFAULT);
    const isText = !hidden && isMarkdownFor(this.settings, role.relative);
    return { url: this.settings.base + url, hidden, ...(isText && { hidden: NO_FRONT_MATTER, linkable: true }) };
  }

  private whyUnwritten({ kind, collection = "" }: Role): string | undefined {
    if (kind !== "document" || isOn(this.settings.collections.get(collection)?.output)) return undefined;
    return `The collection "${collection}" has no pages of its own, so it appears only where another page lists it. Give the collection "output: true" to change that.`;
  }

  private async whyUnpublished(path: string, front: Settings, defaults: Settings): Promise<string | undefined> {
    const { published = defaults.published } = front;
    if (published === undefined || isOn(published) || isOn(this.settings.values.unpublished)) return undefined;
    if (front.published === undefined) return UNPUBLISHED_BY_DEFAULT;
    return typeof published === "string" && (await this.isQuoted(path, "published")) ? undefined : UNPUBLISHED;
  }

  private async dateOf(path: string, given: unknown): Promise<PostDate | undefined> {
    const text = textOf(given) || DATED_NAME.exec(posix.basename(path))?.[1];
    const zone = textOf(this.settings.values.timezone) || undefined;
    const local = text === undefined ? undefined : readDate(text, zone);
    if (!zone || !text || !isYamlTime(text)) return local;
    const universal = readDate(`${text} Z`, zone);
    return universal?.time !== local?.time && (await this.isQuoted(path, "date")) ? local : universal;
  }

  /** Fields don't tell, and Ruby's YAML reads some values by it. */
  private async isQuoted(path: string, key: string): Promise<boolean> {
    const source = FRONT_MATTER.exec((await this.tree.text(path)) ?? "")?.[1] ?? "";
    return new RegExp(`^${key}\\s*:\\s*["']`, "m").test(source);
  }
}

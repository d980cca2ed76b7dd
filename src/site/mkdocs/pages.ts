import ignore from "ignore";
import { memoize } from "../../base/memoize";
import type { FieldEdit, Fields } from "../../content/document";
import { folderOf, nameOf } from "../../rules/paths/item-path";
import { isInside, joinPaths, pathInside } from "../common/paths";
import type { Settings } from "../model/settings";
import type { SiteFile, SiteTree } from "../model/site";
import { isPage, urlOf } from "./addresses";
import { blogOf, blogsOf, createdOf, postPath, type Blog } from "./blog";
import { Languages } from "./languages";
import { parseYaml, pluginOf, type MkDocsSettings } from "./settings";

/** Tells what MkDocs makes of each file. */
export class Pages {
  readonly blogs: readonly Blog[];
  readonly languages: Languages | undefined;
  private readonly rules: readonly (readonly [matches: (relative: string) => boolean, why: string])[];

  constructor(
    private readonly tree: SiteTree,
    private readonly settings: MkDocsSettings,
  ) {
    this.blogs = blogsOf(settings);
    this.languages = Languages.of(settings);
    const { exclude_docs, draft_docs } = settings.values;
    const matcher = (...lines: unknown[]): ((relative: string) => boolean) => {
      const patterns = ignore({ ignorecase: false, allowRelativePaths: true });
      for (const each of lines) if (typeof each === "string") patterns.add(each);
      return (relative) => patterns.ignores(relative);
    };
    const globs = [pluginOf(settings, "exclude")?.glob ?? []]
      .flat()
      .map((glob) => `/${String(glob).replace(/^\*/, "**/*")}`);
    this.rules = [
      [
        matcher(".*", "/templates/", exclude_docs, ...globs),
        'MkDocs leaves out names that begin with a dot, the folder "templates", and what its settings exclude. Rename or move it.',
      ],
      [matcher(draft_docs), `"draft_docs" in the site's settings lists it. Move it, or change that setting.`],
    ];
  }

  /** The path in the docs folder, if it is there. */
  relativeOf(path: string): string | undefined {
    const { docs } = this.settings;
    return isInside(path, docs) && path !== docs ? pathInside(path, docs) : undefined;
  }

  async describe(path: string, fields: Fields): Promise<SiteFile> {
    const relative = this.relativeOf(path);
    if (relative === undefined) {
      const hidden = `It is outside ${this.settings.docs}, so it has no page of its own. Move it there.`;
      return { path, fields, url: null, hidden: isPage(path) ? hidden : undefined };
    }
    const hidden = this.whyExcluded(relative) ?? (await this.whyOutranked(path));
    if (hidden) return { path, fields, url: null, hidden };
    const blog = blogOf(this.blogs, relative);
    if (!blog) return { path, fields, url: this.urlAt(relative) };
    if (!isPage(path))
      return { path, fields, url: this.urlAt(joinPaths(blog.folder, pathInside(relative, blog.posts))) };

    const front = { ...(await this.inherited(folderOf(path))), ...fields };
    const built = this.languages ? undefined : await postPath(blog, relative, front, () => this.tree.text(path));
    const created = Date.parse(createdOf(front)?.replace(/ *(:\d\d)$/, "$1Z") ?? "") / 1000;
    const waits =
      blog.options.draft_if_future_date === true && blog.options.draft !== true && front.draft === undefined;
    return {
      path,
      fields,
      url: built === undefined ? null : this.urlAt(built),
      hidden: isDraft(blog, front) ? 'Its "draft" field is true. Remove the field to show it.' : undefined,
      from: waits && created ? created : undefined,
    };
  }

  draftFlags(path: string, fields: Fields): FieldEdit[] {
    const relative = this.relativeOf(path);
    const blog = relative !== undefined && isPage(path) ? blogOf(this.blogs, relative) : undefined;
    return blog && isDraft(blog, fields) ? [{ path: ["draft"], value: false }] : [];
  }

  whyExcluded(relative: string): string | undefined {
    return this.rules.find(([matches]) => matches(relative))?.[1];
  }

  private async whyOutranked(path: string): Promise<string | undefined> {
    const index = joinPaths(folderOf(path), "index.md");
    if (nameOf(path) !== "README.md" || !(await this.tree.list(folderOf(path))).has("index.md")) return undefined;
    const isRival = !this.whyExcluded(this.relativeOf(index) ?? "");
    return isRival ? "MkDocs shows the index.md beside it instead. Rename one of the two." : undefined;
  }

  private urlAt(relative: string): string | null {
    const { languages, settings } = this;
    const built = languages ? languages.builtPath(languages.read(relative)) : relative;
    return built === undefined ? null : urlOf(settings, built);
  }

  /** The front matter that Material's meta plug-in gives the files of a folder. */
  private readonly inherited = memoize(async (folder: string): Promise<Settings> => {
    if (!pluginOf(this.settings, "meta")) return {};
    const own = parseYaml((await this.tree.text(joinPaths(folder, ".meta.yml"))) ?? "");
    return folder === this.settings.docs ? own : { ...(await this.inherited(folderOf(folder))), ...own };
  });
}

function isDraft({ options }: Blog, { draft }: Settings): boolean {
  return options.draft !== true && /^(true|yes|on)$/i.test(String(draft));
}

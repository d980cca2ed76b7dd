import type MarkdownIt from "markdown-it";
import type { Uri } from "vscode";
import { pastedAs } from "../../catalog/pasted-media";
import { nameOf } from "../../rules/paths/item-path";
import { LATEST } from "../shell/files/uris";
import type { Sites } from "../shell/sites/sites";

type Markdown = InstanceType<typeof MarkdownIt>;

/**
 * VS Code's Markdown preview loads only what is beside a document that is not on disk. So attached pictures are asked
 * for there by name, and `TreeFiles` answers from the media folder.
 */
export function pastedMediaPlugin(sites: Sites): (markdown: Markdown) => Markdown {
  return (markdown) => {
    const original = markdown.renderer.rules.image;
    if (!original) return markdown;
    markdown.renderer.rules.image = (tokens, at, options, env, renderer) => {
      const document = (env as { currentDocument?: Uri } | undefined)?.currentDocument;
      const rules = document?.scheme === LATEST ? sites.locate(document)?.site.context?.rules : undefined;
      const file = pastedAs(rules, String(tokens[at]?.attrGet("data-src") ?? ""));
      if (file) tokens[at]?.attrSet("src", nameOf(file));
      return original(tokens, at, options, env, renderer);
    };
    return markdown;
  };
}

import { Document, visit } from "yaml";
import { FORMAT } from "../../rules/schema/files";
import type { Proposal, ProposedType } from "./propose";

/** The config.yml for a proposal, laid out for people to edit. */
export function configText({ liveBranch, site, media, types }: Proposal, draftPrefix: string | undefined): string {
  const entries = types.map((type) => [type.id, typeSettings(type)] as const);
  const drafts = `\n# Drafts are kept on branches under this name, since "drafts" is taken.\n${yaml({ draftPrefix })}`;
  const files = `\n# Where pasted pictures go, which the site must serve. Without "url", links to them are relative.\n${yaml({ media })}`;
  const generator = `\n# What builds the site, and in which folder.\n${yaml({ site })}`;
  return `# Copydesk reads this file from the live branch, so a change counts once it is committed there.
format: ${FORMAT}

# The branch that the site is built from.
${yaml({ live: liveBranch })}${draftPrefix ? drafts : ""}${site ? generator : ""}${media ? files : ""}
# The kinds of content. A file is of the first type whose "files" match it.
# "create" says where a new item goes, and "template" which fields it starts with.
${yaml({ types: new Map(entries) })}`;
}

export function typeSettings({ label, files, exclude, create, workflow, frontMatter, template }: ProposedType): object {
  return { label, files, exclude, create, workflow, frontMatter, template };
}

function yaml(value: object): string {
  const document = new Document(value, { aliasDuplicateObjects: false });
  visit(document, { Seq: (_, list) => void (list.flow = list.items.length <= 3) });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

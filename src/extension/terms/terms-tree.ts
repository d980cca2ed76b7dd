import { commands, Disposable, ThemeIcon, TreeItemCollapsibleState } from "vscode";
import { counted } from "../../base/phrases";
import { itemsUnder, termIndexOf, type TermEntry } from "../../desk/terms/term-index";
import { formatValue } from "../../rules/fields/values";
import type { Vocabulary } from "../../rules/model/rules";
import type { Site } from "../shell/sites/site";
import type { Sites } from "../shell/sites/sites";
import { FolderTree } from "../shell/trees/folder-tree";
import { ItemNode, itemNodes } from "../shell/trees/item-nodes";
import { NodeTree, type TreeNode } from "../shell/trees/node-tree";
import { siteNodes } from "../shell/trees/site-nodes";

const { None, Collapsed } = TreeItemCollapsibleState;

/** Vocabularies, their terms, and each term's content. */
export function showTermsTree(sites: Sites): Disposable {
  const tree = new NodeTree("copydesk.terms", (self) => siteNodes(sites, (site) => vocabularyNodes(self, site)), {
    canSelectMany: true,
    showCollapseAll: true,
  });
  const update = (): void => {
    const any = sites.ready.some(({ context }) => context?.rules.vocabularies.size);
    void commands.executeCommand("setContext", "copydesk.hasVocabularies", any);
    tree.refresh();
  };
  return Disposable.from(tree, sites.onDidChange(update));
}

function vocabularyNodes(tree: NodeTree, site: Site): TreeNode[] {
  const rules = site.context?.rules;
  if (!rules) return [];
  return [...rules.vocabularies.values()].map((vocabulary) => {
    const entries = termIndexOf(site.desk.catalog, rules).entriesOf(vocabulary);
    return {
      row: () => ({
        id: `${site.root}\0${vocabulary.id}`,
        label: vocabulary.label,
        description: counted(entries.length, "term"),
        iconPath: new ThemeIcon("book"),
        collapsibleState: entries.length > 0 ? Collapsed : None,
      }),
      children: () =>
        entries.filter(({ term }) => !term.parent).map((entry) => termNode(tree, site, vocabulary, entry)),
    };
  });
}

function termNode(tree: NodeTree, site: Site, vocabulary: Vocabulary, entry: TermEntry): TreeNode {
  const { term, page, items, children } = entry;
  const id = `${site.root}\0${vocabulary.id}\0${term.id}`;
  return {
    row() {
      const values = (vocabulary.type?.fields ?? vocabulary.fields)
        .filter(({ key }) => term.fields[key] !== undefined)
        .map((field) => `${field.label}: ${formatValue(field, term.fields[field.key])}`);
      const count = itemsUnder(entry).size.toLocaleString();
      return {
        id,
        label: term.label,
        description: page && !page.published ? `${count} · ${page.state.label}` : count,
        tooltip: [...new Set([term.label, term.id, ...values])].join("\n"),
        iconPath: new ThemeIcon("tag"),
        collapsibleState: items.size + children.length > 0 ? Collapsed : None,
        command: page && {
          title: "Open",
          command: "copydesk.open",
          arguments: [new ItemNode(site, page, id, "state")],
        },
      };
    },
    children() {
      const content = new FolderTree();
      for (const item of items) content.add(item);
      const below = children.map((child) => termNode(tree, site, vocabulary, child));
      return [...below, ...itemNodes(tree, site, content, id, "state")];
    },
  };
}

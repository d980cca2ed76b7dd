import { Disposable, ThemeColor, ThemeIcon, TreeItemCollapsibleState } from "vscode";
import type { Item } from "../../catalog/item";
import { isPicture } from "../../content/markdown/links";
import { describeSize, describeUses, listAssets, ORPHAN_CAVEAT, type Asset } from "../../desk/media/assets";
import { nameOf } from "../../rules/paths/item-path";
import { revisionUri } from "../shell/files/uris";
import type { Site } from "../shell/sites/site";
import type { Sites } from "../shell/sites/sites";
import { moreNode } from "../shell/trees/item-nodes";
import { NodeTree, type TreeNode } from "../shell/trees/node-tree";
import { siteNodes } from "../shell/trees/site-nodes";

const PAGE = 100;
const { Collapsed, Expanded, None } = TreeItemCollapsibleState;
const PLACES = { live: "On the live branch", draft: "Only in a draft", offline: "With an item that is not published" };

const GROUPS: readonly { label: string; tooltip?: string; has: (asset: Asset) => boolean }[] = [
  { label: "Used in drafts only", has: ({ orphan, liveUses }) => !orphan && liveUses.length === 0 },
  { label: "Used live", has: ({ liveUses }) => liveUses.length > 0 },
  { label: "Orphans", tooltip: ORPHAN_CAVEAT, has: ({ orphan }) => orphan },
];

/** VS Code asks for the rows only while the view is open, so a closed one costs nothing. */
export function showFilesTree(sites: Sites): Disposable {
  const tree: NodeTree = new NodeTree("copydesk.files", async () => {
    tree.view.message = undefined;
    return siteNodes(sites, (site) => groupsOf(tree, site));
  });
  return Disposable.from(
    tree,
    sites.onDidChange(() => tree.refresh()),
  );
}

async function groupsOf(tree: NodeTree, site: Site): Promise<TreeNode[]> {
  if (!site.context) return [];
  const all = await listAssets(site.context.snapshot);
  if (all.some(({ orphan }) => orphan)) tree.view.message = ORPHAN_CAVEAT;
  return GROUPS.flatMap(({ label, tooltip, has }): TreeNode[] => {
    const assets = all.filter(has);
    const id = `${site.root}\0${label}`;
    const size = describeSize(assets.reduce((sum, asset) => sum + asset.size, 0));
    const description = `${assets.length.toLocaleString()} · ${size}`;
    const row = { id, label, tooltip, description, collapsibleState: all.length > PAGE ? Collapsed : Expanded };
    return assets.length === 0 ? [] : [{ row: () => row, children: () => assetNodes(tree, site, id, assets) }];
  });
}

function assetNodes(tree: NodeTree, site: Site, id: string, assets: readonly Asset[]): TreeNode[] {
  const shown = PAGE * (tree.pages.get(id) ?? 1);
  const nodes = assets.slice(0, shown).map((asset) => assetNode(site, id, asset));
  return assets.length > shown ? [...nodes, moreNode(tree, id, assets.length - shown)] : nodes;
}

function assetNode(site: Site, parentId: string, asset: Asset): TreeNode {
  const { path, orphan } = asset;
  const facts = `${describeSize(asset.size)} · ${describeUses(asset)}`;
  const colour = orphan ? new ThemeColor("disabledForeground") : undefined;
  return {
    row: () => ({
      id: `${parentId}\0${path}`,
      label: nameOf(path),
      description: facts,
      tooltip: [path, facts, PLACES[asset.place]].join("\n"),
      iconPath: new ThemeIcon(isPicture(path) ? "file-media" : "file-binary", colour),
      collapsibleState: orphan ? None : Collapsed,
      command: { title: "Open", command: "vscode.open", arguments: [revisionUri(site, path, asset.commit)] },
    }),
    children: () => [
      ...asset.liveUses.map((item) => useNode(site, item, "live")),
      ...asset.draftUses.map((item) => useNode(site, item, item.state.label)),
    ],
  };
}

function useNode(site: Site, item: Item, description: string): TreeNode {
  const command = { title: "Open", command: "copydesk.open", arguments: [{ site, path: item.path }] };
  return {
    row: () => ({ label: item.title, description, tooltip: item.path, iconPath: new ThemeIcon("file"), command }),
  };
}

import {
  Disposable,
  EventEmitter,
  window,
  type TreeDataProvider,
  type TreeItem,
  type TreeView,
  type TreeViewOptions,
} from "vscode";

/** A row of a tree, which knows how it looks and what is below it. */
export interface TreeNode {
  row(): TreeItem | Promise<TreeItem>;
  children?(): readonly TreeNode[] | Promise<readonly TreeNode[]>;
}

/** A tree view over nodes. */
export class NodeTree implements TreeDataProvider<TreeNode>, Disposable {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private refreshes = 0;
  private prepared: readonly TreeNode[] | undefined;
  readonly view: TreeView<TreeNode>;
  /** How many pages of each long list are shown, by the id of its row. */
  readonly pages = new Map<string, number>();

  constructor(
    id: string,
    private readonly roots: (tree: NodeTree) => readonly TreeNode[] | Promise<readonly TreeNode[]>,
    options: Omit<TreeViewOptions<TreeNode>, "treeDataProvider"> = {},
  ) {
    this.view = window.createTreeView(id, { treeDataProvider: this, ...options });
  }

  getTreeItem(node: TreeNode): TreeItem | Promise<TreeItem> {
    return node.row();
  }

  async getChildren(node?: TreeNode): Promise<TreeNode[]> {
    return [...((await (node ? node.children?.() : (this.prepared ?? this.roots(this)))) ?? [])];
  }

  /** VS Code forgets the old rows at once, and one that is opened before the new ones come stays empty. */
  refresh(): void {
    const refresh = ++this.refreshes;
    const show = (roots?: readonly TreeNode[]): void => {
      if (refresh !== this.refreshes) return;
      this.prepared = roots;
      this.changed.fire();
    };
    if (!this.view.visible) return show();
    Promise.resolve()
      .then(() => this.roots(this))
      .then(show, () => show());
  }

  showMore(id: string): void {
    this.pages.set(id, (this.pages.get(id) ?? 1) + 1);
    this.refresh();
  }

  dispose(): void {
    Disposable.from(this.view, this.changed).dispose();
  }
}

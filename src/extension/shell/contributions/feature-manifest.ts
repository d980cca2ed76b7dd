/** One place of a command in one of VS Code's menus. */
export interface MenuPlace {
  readonly menu:
    | "view/title"
    | "view/item/context"
    | "editor/title"
    | "editor/context"
    | "explorer/context"
    | "comments/commentThread/context"
    | "comments/commentThread/title";
  readonly when: string;
  /** The group and the position in it, such as "navigation@2". VS Code sorts equal positions by title. */
  readonly group: string;
}

export interface CommandDeclaration {
  readonly title: string;
  /** The name of a codicon. */
  readonly icon?: string;
  /** When the palette offers it: always, never, or by a `when` clause. Left out, once a site is ready. */
  readonly palette?: boolean | string;
  readonly enablement?: string;
  readonly keybinding?: { readonly key: string; readonly when: string };
  readonly menus?: readonly MenuPlace[];
}

interface ViewDeclaration {
  readonly name: string;
  /** Left out, Copydesk's own side bar. */
  readonly container?: string;
  /** Its place among the views that all features put in the container. */
  readonly order: number;
  readonly type?: "webview";
  readonly icon: string;
  readonly when?: string;
  readonly visibility?: "collapsed";
  readonly initialSize?: number;
}

interface SettingDeclaration {
  readonly type: "boolean" | "number" | "string";
  readonly default: boolean | number | string;
  readonly minimum?: number;
  readonly description: string;
}

/**
 * What a folder's manifest.ts adds to `contributes` in package.json. Keys are ids without "copydesk.".
 * A manifest is read outside VS Code, so it can't import `vscode`.
 */
export interface FeatureManifest {
  readonly commands?: Readonly<Record<string, CommandDeclaration>>;
  readonly views?: Readonly<Record<string, ViewDeclaration>>;
  /** What a view says while it has no rows. */
  readonly welcome?: Readonly<Record<string, readonly { readonly when?: string; readonly contents: string }[]>>;
  readonly settings?: Readonly<Record<string, SettingDeclaration>>;
  /** Other contribution points, in VS Code's own form. Each belongs to one feature. */
  readonly other?: Readonly<Record<string, unknown>>;
}

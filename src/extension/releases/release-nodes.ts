import { ThemeColor, ThemeIcon, TreeItemCollapsibleState, type TreeItem } from "vscode";
import type { CopydeskError, ErrorCode } from "../../base/errors";
import { ageOf, counted } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import type { Context, ItemRequest } from "../../desk/core/context";
import { blockersOf, type Member } from "../../desk/releases/blockers";
import { listReleases, type Release } from "../../desk/releases/read-releases";
import { briefSchedule, describeSchedule, openSchedules, type OpenSchedule } from "../../desk/schedules/read-schedules";
import { messageOf } from "../shell/messages/notifications";
import type { Site } from "../shell/sites/site";
import { ItemNode } from "../shell/trees/item-nodes";
import type { TreeNode } from "../shell/trees/node-tree";

const MOST_PAST = 10;
const { Collapsed, Expanded, None } = TreeItemCollapsibleState;

const BLOCKERS: Partial<Record<ErrorCode, string>> = {
  conflict: "Conflicts with the live version",
  "invalid-content": "Has an error to mend",
  "no-transition": "Not ready to be published",
  "not-permitted": "You may not publish it",
  "outside-section": "Outside your sections",
  "unpublished-reference": "Needs an item that is not live",
  "in-use": "Live items still use it",
};

export async function releaseNodes(site: Site): Promise<ReleaseNode[]> {
  const { context } = site;
  if (!context) return [];
  const all = await listReleases(context.snapshot);
  // Only the last publication under a name can be rolled back.
  const past = all.filter(
    (release) => release === all.find(({ name, publication }) => publication && name === release.name),
  );
  const shown = [...all.filter(({ publication }) => !publication), ...past.slice(0, MOST_PAST)];
  return shown.map((release) => new ReleaseNode(site, context, release));
}

export class ReleaseNode implements TreeNode {
  private read: Promise<Member[]> | undefined;

  constructor(
    readonly site: Site,
    private readonly context: Context,
    readonly release: Release,
  ) {}

  private get id(): string {
    return [this.site.root, this.release.state, this.release.name].join("\0");
  }

  members(): Promise<Member[]> {
    const { context, release } = this;
    return (this.read ??= Promise.all(release.paths.map((path) => context.snapshot.find(path))).then((found) => {
      const items = found.filter((item) => item !== undefined);
      return release.publication ? items.map((item) => ({ item, blockers: [] })) : blockersOf(context, items);
    }));
  }

  /** The revisions that the tree shows, which are what a decision is about. */
  async seen(): Promise<ItemRequest[] | undefined> {
    if (this.release.publication) return undefined;
    return (await this.members()).map(({ item }) => ({ path: item.path, expect: item.seen }));
  }

  async schedules(): Promise<OpenSchedule[]> {
    const { name, paths } = this.release;
    return (await openSchedules(this.context.snapshot)).filter(
      ({ release, path }) => release === name && paths.includes(path),
    );
  }

  async row(): Promise<TreeItem> {
    const { name, state, paths, publication } = this.release;
    const blocked = publication ? 0 : (await this.members()).filter(({ blockers }) => blockers.length > 0).length;
    const schedules = await this.schedules();
    const unsent = paths.some((path) => this.context.snapshot.unsent.has(path));
    const past = state === "rolled-back" ? "rolled back" : `published ${ageOf(publication?.time ?? 0)}`;
    const open = blocked > 0 ? `${blocked} of ${paths.length} blocked` : `${counted(paths.length, "item")}, ready`;
    const standing = !publication ? open : unsent ? "waiting for the server" : past;
    return {
      id: this.id,
      label: name,
      description: [standing, ...new Set(schedules.map(briefSchedule))].join(" · "),
      tooltip: [name, standing, ...new Set(schedules.map(describeSchedule))].join("\n"),
      iconPath: new ThemeIcon({ open: "package", published: "pass", "rolled-back": "discard" }[state]),
      contextValue: `release ${state}`,
      collapsibleState: publication ? Collapsed : Expanded,
    };
  }

  async children(): Promise<TreeNode[]> {
    return (await this.members()).map(
      ({ item, blockers }) => new MemberNode(this.site, item, this.id, blockers, !this.release.publication),
    );
  }
}

class MemberNode extends ItemNode {
  constructor(
    site: Site,
    item: Item,
    parentId: string,
    private readonly blockers: readonly CopydeskError[],
    private readonly removable: boolean,
  ) {
    super(site, item, parentId, "state");
  }

  override async row(): Promise<TreeItem> {
    const row = await super.row();
    if (this.removable) row.contextValue += "inRelease ";
    row.collapsibleState = this.blockers.length > 0 ? Expanded : None;
    // With a new id, the row opens when its first blocker comes.
    row.id += `\0${row.collapsibleState}`;
    return row;
  }

  children(): TreeNode[] {
    return this.blockers.map((blocker) => ({
      row: () => ({
        label: BLOCKERS[blocker.code] ?? messageOf(blocker),
        tooltip: messageOf(blocker),
        iconPath: new ThemeIcon("circle-slash", new ThemeColor("list.errorForeground")),
        command: {
          title: "Open",
          command: blocker.code === "conflict" ? "copydesk.merge" : "copydesk.open",
          arguments: [this],
        },
      }),
    }));
  }
}

import { pace } from "../../base/pace";
import { latestBlobOf, partsOf, type Item } from "../../catalog/item";
import { typeOf } from "../../catalog/item-type";
import { lineOf, mentionsIn, placedMentionsIn, type Mention } from "../../catalog/mentions";
import type { Snapshot } from "../../catalog/snapshot";
import type { UsageIndex } from "../../catalog/usage-index";
import { addressesOfFile, namesSource, urlAddress, urlOf, type Address } from "../../content/markdown/addresses";
import { folderOf, nameOf } from "../../rules/paths/item-path";
import type { Finding } from "../core/finding";

/** Pages that generators make without a source file, beside those that have one. */
const GENERATED = /^(\d+|page\d*|tags?|categor(y|ies)|archives?|authors?|feeds?|rss|search|all|latest)$/;

/** The addresses of a live tree. */
interface Survey {
  /** Of its files, and of all folders above them. */
  readonly known: ReadonlySet<string>;
  /** Of the folders that directly hold a published page. */
  readonly withPages: ReadonlySet<string>;
}

export interface LinkProblem {
  readonly severity: "error" | "warning";
  readonly message: string;
}

const surveys = new WeakMap<UsageIndex, { tree: string; survey: Promise<Survey> }>();

/** Tells what is wrong with mentions. Without running the generator, it can only speak where it is fairly sure. */
export class LinkCheck {
  private constructor(
    private readonly snapshot: Snapshot,
    private readonly usage: UsageIndex,
  ) {}

  static async of(snapshot: Snapshot): Promise<LinkCheck> {
    return new LinkCheck(snapshot, await snapshot.usage());
  }

  /** For a mention in one of the item's files. */
  async troubleWith(item: Item, mention: Mention): Promise<LinkProblem | undefined> {
    const { kind, target, addresses } = mention;
    const found = this.usage.targetOf(mention);
    if (found && (found.published || found.path === item.path || item.draft?.bonds.includes(found.path))) return;
    if (found) {
      const advice = kind === "field" ? "Publish the two together." : "Publish it too, or change the link.";
      return { severity: "warning", message: `${target} leads to ${found.path}, which is not live. ${advice}` };
    }
    if (kind === "field") {
      // Components, and paths of the wrong kind, have problems of their own.
      const [address = ""] = addresses;
      if (!typeOf(this.snapshot.rules, address.slice("file:".length))) return undefined;
      return { severity: "error", message: `${target} does not exist. Correct the path, or remove it from the field.` };
    }
    const { known, withPages } = await this.survey();
    if (kind === "file" || addresses.some((address) => known.has(address))) return undefined;
    const parentIn = (folders: ReadonlySet<string>): boolean =>
      addresses.some((address) => address.startsWith("url:") && folders.has(folderOf(address)));
    const name = nameOf(target.replace(/\/$|\.html?$/, ""));
    // Hugo finds a file by its bare name anywhere in the site.
    const sure = namesSource({ target, kind })
      ? kind !== "ref" || target.includes("/")
      : kind === "image"
        ? /^\.\.?\//.test(target) || parentIn(known)
        : parentIn(withPages) && !GENERATED.test(name) && !/\.[a-z]\w{1,4}$/i.test(name);
    if (!sure || (await this.draftedBy(item)).some((address) => addresses.includes(address))) return undefined;
    return { severity: "warning", message: `Nothing in the site is at ${target}. Correct the link, or remove it.` };
  }

  private async draftedBy({ draft }: Item): Promise<Address[]> {
    const changes = draft ? await this.snapshot.repository.diffTrees(draft.base.tree, draft.tip.tree) : [];
    return changes.flatMap(({ path, after }) => (after ? this.addressesOf(path) : []));
  }

  private addressesOf(path: string): Address[] {
    const { media } = this.snapshot.rules;
    const served = media && path.startsWith(`${media.folder}/`) && `${media.url}${path.slice(media.folder.length)}`;
    // A page may also be made from a template, such as about.astro, or a picture from Hugo's assets.
    const others = [served, urlOf(path.replace(/\.\w+$/, ""), {}), /(?:^|\/)assets\/(.*)/.exec(path)?.[1]];
    return [...addressesOfFile(path), ...others.flatMap((url) => (url ? urlAddress(url) : []))];
  }

  private survey(): Promise<Survey> {
    const { tree } = this.snapshot.live;
    const last = surveys.get(this.usage);
    const survey = last?.tree === tree ? last.survey : this.takeSurvey();
    surveys.set(this.usage, { tree, survey });
    return survey;
  }

  private async takeSurvey(): Promise<Survey> {
    const { repository, live } = this.snapshot;
    const { items } = await this.snapshot.index();
    const [known, withPages] = [new Set<string>(), new Set<string>()];
    for (const path of (await repository.listFiles(live.tree)).keys()) {
      const item = items.get(path);
      const url = item?.published && urlAddress(urlOf(path, item.live?.fields ?? {}, item.type.source.alias?.field));
      if (url && url.includes("/")) withPages.add(folderOf(url));
      for (const address of [...this.addressesOf(path), ...(url ? [url] : [])]) {
        for (let above: string = address; above && !known.has(above); above = folderOf(above)) known.add(above);
      }
      if (pace.due) await pace.rest();
    }
    return { known: known.add("url:"), withPages };
  }
}

/** The references and links that lead nowhere, in the latest revision of all that is live or has a draft. */
export async function linkFindings(snapshot: Snapshot): Promise<Finding[]> {
  const check = await LinkCheck.of(snapshot);
  const findings: Finding[] = [];
  for (const item of [...(await snapshot.index()).items.values()]) {
    if (pace.due) await pace.rest();
    for (const part of item.latest && (item.published || item.draft) ? partsOf(item, item.latest) : []) {
      const troubles: (LinkProblem | undefined)[] = [];
      for (const mention of mentionsIn(part)) troubles.push(await check.troubleWith(item, mention));
      const blob = troubles.some(Boolean) && latestBlobOf(item, part.path);
      if (!blob) continue;
      const bytes = await snapshot.repository.readBlob(blob);
      for (const [index, mention] of placedMentionsIn(part.path, part.type, bytes).entries()) {
        const [trouble, kind] = [troubles[index], mention.kind === "field" ? "reference" : "broken-link"];
        if (trouble) findings.push({ ...trouble, kind, path: part.path, line: lineOf(mention, bytes) });
      }
    }
  }
  return findings;
}

import { CopydeskError } from "../../base/errors";
import { counted, listed } from "../../base/phrases";
import { isOnline, type MappedFile } from "../../catalog/site-map";
import { lineOfPointer } from "../../catalog/site-pointers";
import { whyHidden } from "../../catalog/visibility";
import { isDocument } from "../../content/front-matter/read";
import { addressOfUrl } from "../../site/model/addresses";
import { destinationOf, type PublishTree } from "../core/publish-tree";
import { arrives, problemsOfPage, type PageProblem } from "./page-problems";
import { siteChangeOf, type PublishedChange } from "./site-change";

/** A problem that the publish would add. `left` is the file that the pointer led to until now. */
interface Breakage {
  readonly user: MappedFile;
  readonly problem: PageProblem;
  readonly left: string | undefined;
}

/** Refuses what would fail the build and, until it is confirmed, what would end a link or hide another page. */
export async function requireWholeSite(publish: PublishTree): Promise<void> {
  // These refusals depend on the clock, and may get stricter. History that was accepted once must stay so.
  const change = publish.verifying ? undefined : await siteChangeOf(publish);
  if (!change) return;
  requireOwnAddresses(change);
  const breakages = change.affected
    .filter((each) => isBuilt(change, each))
    .flatMap((user) => breakagesIn(change, user));
  const fatal = breakages.filter(({ problem }) => problem.severity === "fatal");
  const own = fatal.find(({ left }) => left === undefined);
  if (own) throw await invalid(publish, own);
  const ended = (fatal.length > 0 || publish.force ? fatal : breakages).filter(({ left }) => left !== undefined);
  if (ended.length > 0) throw await inUse(publish, ended, fatal.length > 0);
  if (!publish.force) requireOthersShown(publish, change);
}

function isBuilt({ after }: PublishedChange, mapped: MappedFile): boolean {
  return isOnline(mapped) && after.site.draftFlags(mapped.file.path, mapped.file.fields).length === 0;
}

function breakagesIn(change: PublishedChange, user: MappedFile): Breakage[] {
  const { before, after, moved } = change;
  const { path } = user.file;
  const old = before.get([...moved].find(([, to]) => to === path)?.[0] ?? path);
  const known = new Set(old && isBuilt(change, old) ? problemsOfPage(before, old).map(({ key }) => key) : []);
  return problemsOfPage(after, user).flatMap((problem) => {
    if (known.has(problem.key)) return [];
    const was = problem.pointer && before.follow(problem.pointer, (old ?? user).file);
    const led = was && problem.pointer && arrives(problem.pointer, was) ? was.to.file.path : undefined;
    // What has moved is rewritten by now, or cannot be and was refused then.
    const stays = led !== undefined && moved.has(led) && problem.severity !== "fatal";
    return stays ? [] : [{ user, problem, left: led }];
  });
}

async function lineOf({ repository }: PublishTree, { user, problem }: Breakage): Promise<number> {
  return lineOfPointer(user.file.path, await repository.readBlob(user.oid), problem);
}

async function invalid(publish: PublishTree, breakage: Breakage): Promise<CopydeskError> {
  const [{ path }, line] = [breakage.user.file, await lineOf(publish, breakage)];
  const item = publish.liveChanges.find((change) => destinationOf(change) === path)?.item.path;
  const start = item
    ? `${item} can't be published until line ${line} is mended.`
    : `This would break line ${line} of ${path}.`;
  return new CopydeskError("invalid-content", `${start} ${breakage.problem.message}`, { path: item ?? path, line });
}

async function inUse(publish: PublishTree, breakages: readonly Breakage[], fatal: boolean): Promise<CopydeskError> {
  const names = [...new Set(breakages.flatMap(({ left }) => left ?? []))];
  const byUser = new Map(breakages.toReversed().map((each) => [each.user.file.path, each]));
  const users = [...byUser.keys()].sort();
  const places: string[] = [];
  for (const path of users) {
    const breakage = byUser.get(path);
    if (breakage) places.push(`${path} (line ${await lineOf(publish, breakage)})`);
  }
  const them = users.length > 1 ? "them" : "it";
  const advice = fatal
    ? `The site would no longer build, so change ${them} first.`
    : `Change ${them} first, or go ahead all the same (--force).`;
  const message = `${listed(names)} ${names.length > 1 ? "are" : "is"} used by ${counted(users.length, "live item")}, which would point at nothing: ${listed(places)}. ${advice}`;
  return new CopydeskError("in-use", message, { path: names[0], users, ...(fatal && { breaksBuild: true }) });
}

export function requireOwnAddresses({ before, after, files }: PublishedChange): void {
  const shown = (mapped: MappedFile): boolean => isOnline(mapped) && !mapped.file.hidden;
  for (const { old, now } of files) {
    const url = now && shown(now) ? now.file.url : null;
    if (!now || url === null || (old && shown(old) && old.file.url === url)) continue;
    const other = after
      .holdersOf(addressOfUrl(url))
      .find((each) => each.file.path !== now.file.path && shown(each) && each.file.url === url);
    if (!other || (old && shown(old) && before.get(other.file.path)?.file.url === old.file.url)) continue;
    const message = `${now.file.path} would have the address ${url}, which ${other.file.path} has. Give one of them another name or address.`;
    throw new CopydeskError("already-exists", message, { path: old?.file.path ?? now.file.path });
  }
}

/** As an index.md does to the pages beside it in Hugo, or a cascade to those below. */
function requireOthersShown({ liveChanges }: PublishTree, { files }: PublishedChange): void {
  const hidden = files.flatMap(({ old, now }) => {
    const untouched = old && now && old.oid === now.oid && old.stored === now.stored && isOnline(now);
    return untouched && isDocument(now.file.path) && !whyHidden(old.file) && whyHidden(now.file) ? now.file : [];
  });
  const [first] = hidden;
  if (!first) return;
  const users = hidden.map(({ path }) => path);
  const message = `This would take ${listed(users)} off the site. ${whyHidden(first)} Change that first, or go ahead all the same (--force).`;
  throw new CopydeskError("in-use", message, { path: liveChanges[0]?.item.path, users, sideEffect: true });
}

import { listed } from "../../base/phrases";
import { isOnline, type Destination, type MappedFile, type SiteMap } from "../../catalog/site-map";
import { keyOf } from "../../catalog/site-pointers";
import { whyHidden } from "../../catalog/visibility";
import type { Pointer } from "../../site/model/site";

/** Something in a file that fails the build ("fatal"), or leads a reader nowhere. */
export interface PageProblem extends Pick<Pointer, "start" | "field"> {
  /** The same in two revisions of the file, wherever it stands in them. */
  readonly key: string;
  readonly severity: "fatal" | "dead" | "unknown";
  readonly message: string;
  readonly pointer?: Pointer;
  /** The file that it would lead to, if the site showed that. */
  readonly unshown?: MappedFile | undefined;
}

type Page = Pick<MappedFile, "file" | "pointers" | "problems">;

/** The faults of a file's syntax, and each of its pointers that leads to nothing that the site shows now. */
export function problemsOfPage(map: SiteMap, { file, pointers, problems = [] }: Page): PageProblem[] {
  const found = problems.map(({ start, message }): PageProblem => ({
    key: message,
    severity: "fatal",
    start,
    message,
  }));
  for (const pointer of pointers) {
    const destination = map.follow(pointer, file);
    if (destination && (arrives(pointer, destination) || destination.to.file.path === file.path)) continue;
    const { start, field, target, suspected } = pointer;
    const { ifMissing, message, candidates } = map.resolve(pointer, file);
    const rivals = candidates
      .map(({ address, unique }) => (unique ? map.holdersOf(address).filter(isOnline) : []))
      .find((each) => each.length > 1);
    const words = destination
      ? `${target} leads to ${destination.to.file.path}, which the site does not show. ${whyNot(destination)}`
      : rivals
        ? `${target} could mean ${listed(
            rivals.map((each) => each.file.path),
            "or",
          )}. Write the whole path.`
        : (message ?? `Nothing in the site is at ${target}. Correct the link, or remove it.`);
    found.push({
      key: keyOf(pointer),
      severity: suspected || (ifMissing === "dead" && !destination && map.mayHold(candidates)) ? "unknown" : ifMissing,
      start,
      field,
      pointer,
      unshown: destination?.to,
      message: words,
    });
  }
  return found;
}

export function arrives(pointer: Pointer, { to: { file }, by }: Destination): boolean {
  if (by === "hidden" || by === "offline") return false;
  return pointer.kind === "include" || file.linkable === true || whyHidden(file) === undefined;
}

function whyNot({ to, by }: Destination): string {
  return (by !== "offline" && whyHidden(to.file)) || "Publish it too, or change the link.";
}

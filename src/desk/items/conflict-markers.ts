import type { Item } from "../../catalog/item";
import type { Snapshot } from "../../catalog/snapshot";
import { splitLines } from "../../content/lines";
import { decodeText, encodeText } from "../../content/text";
import type { Commit } from "../../git/repository";
import type { FileConflict } from "./merge-draft";

export interface MarkedConflict {
  /** `draft` is the text above each divider, and `live` the one below. `base` has neither. */
  readonly sides: NonNullable<Conflict["text"]>;
  /** Whose they are, in that order. */
  readonly names: readonly [string, string];
}

export function hasMarkers(text: string): boolean {
  return /^<{7} /m.test(text) && /^>{7} /m.test(text);
}

/** Takes apart a file of a draft that holds two texts between markers. */
export async function markedIn(
  { repository }: Snapshot,
  { draft }: Item,
  file: string,
): Promise<MarkedConflict | undefined> {
  const read = async ({ tree }: Commit): Promise<Uint8Array> => {
    const entry = await repository.entryAt(tree, file === draft?.path ? (draft.moveTo ?? file) : file);
    return entry ? repository.readBlob(entry.oid) : new Uint8Array();
  };
  if (!draft) return undefined;
  const marked = await read(draft.tip);
  const { text, encoding } = decodeText(marked);
  const texts = split(text);
  if (!texts) return undefined;

  const { revisions } = draft;
  let first = 0;
  for (const older of revisions.slice(1)) {
    if (!hasMarkers(decodeText(await read(older)).text)) break;
    first++;
  }
  const above = revisions[first]?.author.name;
  const written = revisions.find(({ tree }, at) => at > first && tree !== revisions[at + 1]?.tree);
  const below = written?.author.name ?? "Live";
  const bytes = (side: keyof typeof texts): Uint8Array => encodeText(texts[side], encoding);
  return {
    sides: { base: bytes("base"), draft: bytes("draft"), live: bytes("live"), marked },
    names: above === undefined || above === below ? ["Later", "Earlier"] : [above, below],
  };
}

/** Missing unless the markers come in whole sets. */
function split(text: string): Record<"base" | "draft" | "live", string> | undefined {
  const texts = { base: "", draft: "", live: "" };
  let side: "draft" | "live" | undefined;
  for (const line of splitLines(text)) {
    if (line.startsWith("<<<<<<< ")) {
      if (side) return undefined;
      side = "draft";
    } else if (side === "draft" && line.trimEnd() === "=======") side = "live";
    else if (side === "live" && line.startsWith(">>>>>>> ")) side = undefined;
    else for (const each of side ? [side] : (["base", "draft", "live"] as const)) texts[each] += line;
  }
  return side || texts.draft === texts.live ? undefined : texts;
}

export interface Conflict {
  readonly item: Item;
  readonly clashes: readonly FileConflict[];
  /** The three sides of the main file and their merge with markers, if its text is in conflict. */
  readonly text?: Readonly<Record<"base" | "draft" | "live" | "marked", Uint8Array>>;
}

import type { Fields } from "../../../src/content/document";
import type { Build } from "./build";

/** A page as a link sees it. `url` is from the host's root, and is empty for a page that is not yet published. */
export interface Place {
  readonly path: string;
  readonly url: string;
}

/** What the differential test needs to know of one generator. */
export interface Fixture extends Build {
  /** The site at the start. Pages that hold a `marker` take part, and whatever follows the marker gets replaced. */
  readonly files: Readonly<Record<string, string | Uint8Array>>;
  /** Where a page with this name may be created, or moved to. Some may be places that the generator ignores. */
  readonly paths: readonly ((name: string) => string)[];
  /** The ways to write a link with this text. One that can't lead from `from` to `to` gives undefined. */
  readonly links: readonly ((text: string, to: Place, from: Place) => string | undefined)[];
  /** Front matter that hides a page, or only seems to. */
  readonly hiding: readonly Fields[];
  /** Front matter that gives a page an address made from this name, such as a slug. */
  readonly addressing?: readonly ((name: string) => Fields)[];
  /** The front matter that each new page needs besides its title. */
  readonly fields?: Fields;
  /** Text that would break the build, and so must be refused. */
  readonly mistakes?: readonly string[];
  /** Whether a page's former addresses must lead to it. */
  readonly redirects: boolean | ((path: string) => boolean);
  /** How many changes to make unless COPYDESK_DIFFERENTIAL says. Each costs a build, and six are one of each kind. */
  readonly steps?: number;
}

/** The word by which a page is found in the output. `name` is lower-case letters and digits. */
export function marker(name: string): string {
  return `Marker0${name}0End`;
}

export function markedName(text: string): string | undefined {
  return /Marker0([a-z\d]+)0End/.exec(text)?.[1];
}

/** The text of a link to the page with this marker. */
export function linkText(name: string): string {
  return `Towards0${name}`;
}

export function linkedNames(text: string): string[] {
  return [...text.matchAll(/Towards0([a-z\d]+)/g)].map(([, name]) => name);
}

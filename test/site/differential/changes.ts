import { stringify } from "yaml";
import type { Fields } from "../../../src/content/document";
import type { Desk } from "../../../src/desk/core/desk";
import { add } from "../../../src/desk/items/create";
import { move } from "../../../src/desk/items/move";
import { remove } from "../../../src/desk/items/remove";
import { save, setFields } from "../../../src/desk/items/save";
import { transition } from "../../../src/desk/items/transition";
import type { Random } from "../../../src/samples/generate/random";
import { linkText, marker, type Fixture, type Place } from "./fixture";
import type { Page } from "./pages";

export interface Situation {
  readonly desk: Desk;
  readonly fixture: Fixture;
  readonly random: Random;
  readonly pages: readonly Page[];
  /** A name that no page has had. */
  readonly fresh: string;
  /** The paths that pages have left. */
  readonly vacated: readonly string[];
}

export interface Change {
  readonly description: string;
  /** Whether the only right answer is to accept it. */
  readonly harmless?: boolean;
  run(): Promise<unknown>;
}

/** Each drafts and publishes one random change. */
export const CHANGES = {
  create(situation) {
    const { desk, fixture, random, fresh } = situation;
    const path = random.pick(fixture.paths)(fresh);
    const front = stringify({ title: `Page ${fresh}`, ...fixture.fields });
    const text = `---\n${front}---\n${marker(fresh)}\n${someLinks(situation, { path, url: "" })}`;
    const run = () => add(desk, { path, content: Buffer.from(text) }).then(() => publish(desk, path));
    return { description: `create ${path}: ${JSON.stringify(text)}`, harmless: true, run };
  },

  edit(situation) {
    const page = situation.random.pick(shown(situation));
    return { ...rewrite(situation, page, `\nEdit ${situation.fresh}.\n${someLinks(situation, page)}`), harmless: true };
  },

  move(situation) {
    const { desk, fixture, random, fresh, vacated } = situation;
    const { path } = pickPage(situation, true);
    const to = vacated.length > 0 && random.below(4) === 0 ? random.pick(vacated) : random.pick(fixture.paths)(fresh);
    return {
      description: `move ${path} to ${to}`,
      run: () => move(desk, { path, to }).then(() => publish(desk, path)),
    };
  },

  /** Hides a page, shows a hidden one again, or gives one another address. */
  set(situation) {
    const { desk, fixture, random, fresh, pages } = situation;
    const { hiding, addressing = [] } = fixture;
    const keys = hiding.flatMap((fields) => Object.keys(fields));
    const hidden = pages.find(
      ({ item }) => item.published && !item.onSite && keys.some((key) => key in item.live.fields),
    );
    const choices: [Page, Partial<Fields>][] = [
      [pickPage(situation, false), random.pick(hiding) ?? { weight: fresh.length }],
    ];
    if (addressing.length > 0) choices.push([pickPage(situation, true), random.pick(addressing)(fresh)]);
    if (hidden) choices.push([hidden, Object.fromEntries(keys.map((key) => [key, undefined]))]);
    const [{ path }, fields] = random.pick(choices);
    const edits = Object.entries(fields).map(([key, value]) => ({ path: [key], value }));
    const run = () => setFields(desk, { path, edits }).then(() => publish(desk, path));
    return { description: `set in ${path}: ${JSON.stringify(edits)}`, run };
  },

  archive(situation) {
    const { desk, pages, random } = situation;
    const archived = pages.find(({ item }) => !item.published);
    if (archived && random.below(2) === 0)
      return { description: `restore ${archived.path}`, run: () => publish(desk, archived.path) };
    const { path } = pickPage(situation, false);
    return { description: `archive ${path}`, run: () => transition(desk, { items: [{ path }], to: "archived" }) };
  },

  delete(situation) {
    const { desk } = situation;
    const { path } = pickPage(situation, false);
    return { description: `delete ${path}`, run: () => remove(desk, { path }).then(() => publish(desk, path)) };
  },
} satisfies Record<string, (situation: Situation) => Change>;

/** Publishes a page with other text after its marker. */
export function rewrite({ desk }: Pick<Situation, "desk">, { path, name, text }: Page, body: string): Change {
  const content = `${text.slice(0, text.indexOf(marker(name)))}${marker(name)}\n${body}`;
  const run = () => save(desk, { path, content }).then(() => publish(desk, path));
  return { description: `edit ${path}: ${JSON.stringify(body)}`, run };
}

function publish(desk: Desk, path: string): Promise<unknown> {
  return transition(desk, { items: [{ path }], to: "published" });
}

function shown({ pages }: Situation): Page[] {
  return pages.filter(({ item }) => item.onSite);
}

/** A page on the site: two times in three, one that others link to, or one that none does. */
function pickPage(situation: Situation, linked: boolean): Page {
  const { pages, random } = situation;
  const preferred = shown(situation).filter(({ name }) => pages.some((page) => page.linked.includes(name)) === linked);
  return random.pick(preferred.length > 0 && random.below(3) > 0 ? preferred : shown(situation));
}

/** Several ways to link to each of two pages, so that a few builds try many ways and leave some pages unlinked. */
function someLinks(situation: Situation, from: Place): string {
  const { fixture, random } = situation;
  const targets = [pickPage(situation, true), pickPage(situation, true)].filter(({ path }) => path !== from.path);
  const links = targets.flatMap((to) =>
    fixture.links.flatMap((write) => (random.below(2) === 0 && write(linkText(to.name), to, from)) || []),
  );
  return links.map((link) => `\n${link}\n`).join("");
}

import assert from "node:assert/strict";
import { linkedNames, marker, type Fixture } from "./fixture";
import type { Output } from "./output";
import type { Page } from "./pages";

/** Holds what Copydesk says against one build after another. */
export class Judge {
  /** The addresses that each page has had since it was last off the site. */
  private readonly addresses = new Map<string, string[]>();
  private readonly deadAtFirst: ReadonlySet<string>;

  constructor(
    private readonly fixture: Fixture,
    first: Output,
  ) {
    this.deadAtFirst = new Set(first.deadLinks().map(({ url }) => url));
  }

  assertAgrees(pages: readonly Page[], output: Output): void {
    const died = output.deadLinks().filter(({ url }) => !this.deadAtFirst.has(url));
    assert.deepEqual(died, [], "Links have died.");
    for (const name of this.addresses.keys()) {
      if (pages.some((page) => page.name === name && page.item.onSite)) continue;
      assert.equal(output.pagesWith(marker(name))[0]?.url, undefined, `The page ${name} is still on the site.`);
      this.addresses.delete(name);
    }
    for (const page of pages) {
      this.assertState(page, output);
      if (!page.item.onSite) continue;
      this.assertLinks(page, output);
      this.assertRedirects(page, pages, output);
    }
  }

  private assertState({ name, path, item }: Page, output: Output): void {
    const found = output.pagesWith(marker(name)).map(({ url }) => url);
    assert.equal(item.onSite, found.length > 0, `${path} has onSite ${item.onSite}, and is built at [${found}].`);
    assert.equal(Boolean(item.hiddenBecause), item.published && !item.onSite, `${path}: ${item.hiddenBecause}`);
    if (!item.onSite) return;
    const there = item.url !== null && output.pageAt(item.url)?.html.includes(marker(name));
    assert.ok(there, `${path} has the url ${item.url}, and is built at [${found}].`);
  }

  private assertLinks({ path, url, linked }: Page, output: Output): void {
    const links = output.pageAt(url).links.filter(({ text }) => linkedNames(text).length > 0);
    assert.ok(links.length >= linked.length, `${path} has ${linked.length} links, of which ${links.length} are built.`);
    for (const link of links) {
      const [name] = linkedNames(link.text);
      assert.ok(
        leadsTo(output, link.url, name),
        `In ${path}, the link ${link.href} does not lead to the page ${name}.`,
      );
    }
  }

  private assertRedirects({ name, path, url }: Page, pages: readonly Page[], output: Output): void {
    const { redirects } = this.fixture;
    const taken = (address: string): boolean => pages.some((other) => other.item.onSite && other.url === address);
    const former = (this.addresses.get(name) ?? []).filter((address) => !taken(address));
    const kept = (typeof redirects === "function" ? redirects(path) : redirects) ? former : [];
    for (const address of kept) assert.ok(leadsTo(output, address, name), `${address} no longer leads to ${path}.`);
    this.addresses.set(name, [...kept, url]);
  }
}

function leadsTo(output: Output, url: string, name: string): boolean {
  return output.pages.get(output.follow(url))?.html.includes(marker(name)) ?? false;
}

import assert from "node:assert/strict";
import type { SiteMap } from "../../../src/catalog/site-map";
import { whyHidden } from "../../../src/catalog/visibility";
import { lineAt } from "../../../src/content/lines";
import type { Desk } from "../../../src/desk/core/desk";
import { arrives } from "../../../src/desk/site/page-problems";
import { buildLive, type Build } from "./build";
import { setUpSite } from "./differential";
import { marker } from "./fixture";
import type { Output } from "./output";

export async function liveMap(desk: Desk): Promise<SiteMap> {
  const { siteReader, live } = await desk.catalog.snapshot();
  return siteReader.mapAt(live.tree);
}

/** A site that is built once, so that the output can judge all that Copydesk says of it. */
export class BuiltSite {
  private constructor(
    private readonly files: Readonly<Record<string, string>>,
    private readonly map: SiteMap,
    private readonly output: Output,
  ) {}

  /** "MARK" in a file stands for its marker, and "LINK" for a link's text, of which a line may have one. */
  static async of(written: Readonly<Record<string, string>>, build: Build): Promise<BuiltSite> {
    const mark = (text: string, file: number): string[] =>
      text.split("\n").map((line, at) => line.replace("MARK", marker(`${file}`)).replace("LINK", `To${at + 1}`));
    const files = Object.fromEntries(
      Object.entries(written).map(([path, text], index) => [path, mark(text, index).join("\n")]),
    );
    const { folder, desk } = await setUpSite(files);
    return new BuiltSite(files, await liveMap(desk), await buildLive(folder, build));
  }

  assertAddresses(): void {
    const [said, built] = [{}, {}];
    Object.entries(this.files).forEach(([path, text], index) => {
      if (!text.includes(marker(`${index}`))) return;
      const { file } = this.map.get(path);
      said[path] = whyHidden(file) ? "hidden" : (this.output.pageAt(`${file.url}`)?.url ?? `nothing at ${file.url}`);
      built[path] = this.output.pagesWith(marker(`${index}`))[0]?.url ?? "hidden";
    });
    assert.deepEqual(said, built);
  }

  /** Each line with a link's text has no link, a dead one, or one that leads to some file of the output. */
  assertLinks(path: string): void {
    const { file, pointers } = this.map.get(path);
    const text = this.files[path];
    const [said, built] = [{}, {}];
    text.split("\n").forEach((line, at) => {
      if (!line.includes(`To${at + 1}`)) return;
      const pointer = pointers.find(({ start, suspected }) => !suspected && lineAt(text, start ?? 0) === at + 1);
      const found = pointer && this.map.follow(pointer, file);
      const link = this.output.pageAt(file.url).links.find((each) => each.text === `To${at + 1}`);
      said[line] = !pointer
        ? "none"
        : found && arrives(pointer, found)
          ? this.output.follow(found.to.file.url)
          : "dead";
      built[line] = link ? (this.output.follow(link.url) ?? "dead") : "none";
    });
    assert.deepEqual(said, built);
  }
}

import type { Command } from "commander";
import { existsSync, realpathSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { buffer } from "node:stream/consumers";
import { CopydeskError } from "../../base/errors";
import { typeOf } from "../../catalog/item-type";
import { setGateListener } from "../../desk/build/gate";
import type { ItemRequest } from "../../desk/core/context";
import type { Desk } from "../../desk/core/desk";
import { LocalDesk } from "../../desk/local-desk";
import { BuildNotes } from "./build-notes";
import { printable } from "./table";

/** One run of the command line: its folder, its repository and its output. */
export class Invocation {
  private opened: Promise<Desk> | undefined;
  private readonly builds = new BuildNotes();

  constructor(private readonly program: Command) {}

  get json(): boolean {
    return this.program.opts().json === true;
  }

  get verbose(): boolean {
    return this.program.opts().verbose === true;
  }

  get folder(): string {
    const folder = resolve((this.program.opts().C as string | undefined) ?? ".");
    if (existsSync(folder)) return realpathSync.native(folder);
    throw new CopydeskError("usage", `There is no folder ${folder}. Check the path after -C.`);
  }

  desk(): Promise<Desk> {
    return (this.opened ??= LocalDesk.open(this.folder).then((desk) => {
      setGateListener(desk.repository, this.builds);
      return desk;
    }));
  }

  async fromRoot(path: string): Promise<string> {
    const { root } = (await this.desk()).repository;
    return relative(root, resolve(this.folder, path)).split(sep).join("/");
  }

  /** An item is named from the repository's root. In a subfolder, a path from there works too, as it does for git. */
  async itemPath(argument: string): Promise<string> {
    const nearby = await this.fromRoot(argument);
    if (nearby === argument || isAbsolute(argument) || /^\.\.?[\\/]/.test(argument)) return nearby;
    const given = argument.split(sep).join("/");
    const snapshot = await (await this.desk()).catalog.snapshot();
    if (await snapshot.find(given)) return given;
    return (await snapshot.find(nearby)) || (!typeOf(snapshot.rules, given) && typeOf(snapshot.rules, nearby))
      ? nearby
      : given;
  }

  /** Several items, each with its revision from a comma-separated --expect. */
  async items(names: readonly string[], expect: string | undefined): Promise<ItemRequest[]> {
    const expected = expect?.split(",");
    if (expected && expected.length !== names.length) {
      throw new CopydeskError("usage", "Give --expect one revision for each item, separated by commas.");
    }
    const items: ItemRequest[] = [];
    for (const [index, name] of names.entries())
      items.push({ path: await this.itemPath(name), expect: expected?.[index] });
    return items;
  }

  /** The bytes of a file, or of standard input for "-". */
  async input(source: string): Promise<Uint8Array> {
    if (source === "-") return buffer(process.stdin);
    return readFile(resolve(this.folder, source)).catch((error: NodeJS.ErrnoException) => {
      throw new CopydeskError(
        "usage",
        `${source} can't be read (${error.code}). Name a file, or - for standard input.`,
      );
    });
  }

  /** Prints the data with --json, and the text otherwise. */
  print(data: unknown, text: () => string): void {
    const output = this.json
      ? JSON.stringify(this.builds.addToJson(data), undefined, 2)
      : printable(this.builds.addToText(text()));
    if (output !== "") process.stdout.write(`${output}\n`);
  }

  async close(): Promise<void> {
    (await this.opened?.catch(() => undefined))?.close();
  }
}

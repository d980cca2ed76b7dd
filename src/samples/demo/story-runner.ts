import { CopydeskError } from "../../base/errors";
import type { FieldEdit, Fields } from "../../content/document";
import { decodeText } from "../../content/text";
import { addComponent } from "../../desk/components/components";
import type { Desk } from "../../desk/core/desk";
import { create } from "../../desk/items/create";
import { save } from "../../desk/items/save";
import { transition } from "../../desk/items/transition";
import { attach } from "../../desk/media/attach";
import { changeQueue } from "../../desk/queues/change-queue";
import { MODE, type Entry } from "../../git/repository";
import { LIVE_BRANCH } from "./configuration";
import { harbourPicture } from "./pictures";
import { ACCOUNTS } from "./stories/accounts";
import type { Change, Moment, Story, StoryStep } from "./stories/story";

/** Acts out a newsroom's past through the use cases, so that the demo holds nothing that people could not have made. */
export class StoryRunner {
  private readonly today = new Date();

  constructor(private readonly desk: Desk) {}

  /** Commits files that are not items, as plain git would. */
  async commit(files: Readonly<Record<string, string | Uint8Array>>, { at, by, message }: StoryStep): Promise<void> {
    const { repository } = this.desk;
    const ref = `refs/heads/${LIVE_BRANCH}`;
    const from = await repository.readRef(ref);
    const changes = new Map<string, Entry>();
    for (const [path, content] of Object.entries(files)) {
      changes.set(path, { mode: MODE.file, oid: await repository.writeBlob(Buffer.from(content)) });
    }
    const to = await repository.writeCommit({
      tree: await repository.editTree(from && (await repository.readCommit(from)).tree, changes),
      parents: from ? [from] : [],
      author: ACCOUNTS[by],
      time: this.timeOf(at),
      message: `${message}\n`,
    });
    await repository.moveRefs([{ ref, from, to }], "demo");
  }

  /** The stories are interleaved by time, so that the live branch reads in order. */
  async play(stories: readonly Story[]): Promise<void> {
    const scenes = stories.flatMap((story) => {
      let path = "";
      return [
        { at: story.begun.at, run: async () => void (path = await this.begin(story)) },
        ...story.steps.map((step) => ({ at: step.at, run: () => this.change(path, step) })),
      ];
    });
    for (const { run } of scenes.sort((one, other) => this.timeOf(one.at) - this.timeOf(other.at))) await run();
  }

  private async begin({ type, title, path, fields, paragraphs, begun }: Story): Promise<string> {
    const edits = editsFor(fields);
    const body = `\n${paragraphs.join("\n\n")}\n`;
    return (await create(this.acting(begun), { type, title, path, edits, body, message: begun.message })).path;
  }

  private async change(path: string, step: StoryStep & Change): Promise<void> {
    const desk = this.acting(step);
    const { message } = step;
    if ("to" in step) {
      await transition(desk, { items: [{ path }], to: step.to, message });
      return;
    }
    if ("queue" in step) {
      await changeQueue(desk, { queue: step.queue, action: "add", paths: [path], position: 1, message });
      return;
    }
    if ("picture" in step) {
      await attach(desk, { path, name: step.picture, content: harbourPicture(step.hue), field: ["image"], message });
      return;
    }
    if ("block" in step) {
      const request = { field: ["blocks"], edits: () => editsFor(step.block), body: `\n${step.text}\n`, message };
      await addComponent(desk, { ...request, path: step.within ?? path });
      return;
    }
    const { latest } = await (await desk.catalog.snapshot()).item(path);
    const text = latest ? decodeText(await desk.repository.readBlob(latest.blob)).text : "";
    const content = "append" in step ? `${text}\n${step.append}\n` : text.replace(step.replace, () => step.with);
    if (content === text) throw new CopydeskError("unexpected", `The demo's edit "${message}" does not fit ${path}.`);
    await save(desk, { path, content, message });
  }

  private acting({ at, by }: StoryStep): Desk {
    return this.desk.as({ identity: ACCOUNTS[by], time: this.timeOf(at) });
  }

  private timeOf([daysAgo, clock]: Moment): number {
    const { today } = this;
    const [hours, minutes] = clock.split(":").map(Number);
    return new Date(today.getFullYear(), today.getMonth(), today.getDate() - daysAgo, hours, minutes).getTime() / 1000;
  }
}

function editsFor(fields: Fields): FieldEdit[] {
  return Object.entries(fields).map(([key, value]) => ({ path: [key], value }));
}

import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import type { ItemRequest } from "../core/context";
import type { Desk } from "../core/desk";
import { appendRevision } from "../core/write-draft";
import { permitFiles } from "./permit-files";
import { filesAt } from "./show";

export interface RevertRequest extends ItemRequest {
  readonly revision: string;
}

/** Appends a copy of an older revision's content, under the rule for a save. It never changes what is live. */
export async function revert(desk: Desk, request: RevertRequest): Promise<Item> {
  const context = await desk.begin();
  const item = await context.load(request);
  const { step, files } = await permitFiles(
    context,
    item,
    { kind: "revert" },
    await filesAt(context, item, request.revision),
  );
  if (files.size === 0) {
    const message = `${item.path} has no text in revision ${request.revision}. Choose an earlier one.`;
    throw new CopydeskError("not-found", message, { path: item.path });
  }
  const revertTo = await context.repository.resolveCommit(request.revision);
  const fallback = `Revert to ${revertTo?.slice(0, 7) ?? request.revision}: ${item.title}`;
  const record = { change: "revert", revertTo };
  await appendRevision(context, item, { step, files, message: request.message, fallback, record });
  return (await desk.catalog.snapshot()).item(item.path);
}

import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import { recordFor } from "../../catalog/records";
import { latestPin, scheduleIn } from "../../catalog/schedule-record";
import type { Commit } from "../../git/repository";
import type { Context } from "../core/context";
import { requireState } from "../items/transition";
import { noteRecordOf } from "../notes/note-record";
import { checkNotePermission } from "../notes/write-notes";
import { permitMembership } from "../releases/change-release";
import { permitCancelling, takeDownStep } from "../schedules/write-schedules";

/** Asks of a note, a schedule or a release's membership what making it with Copydesk would have asked. */
export async function permitAnnotation(context: Context, item: Item, commit: Commit): Promise<void> {
  const change = recordFor(commit, item.path)?.change;
  if (change === "schedule") return permitSchedule(context, item, commit);
  if (change !== "note") return permitMembership(context, item);
  const { passed, code, finding, advice } = await checkNotePermission(
    context,
    item,
    noteRecordOf(commit)?.action ?? "add",
  );
  if (!passed) throw new CopydeskError(code, `You can't leave a note: ${finding}. ${advice}`);
}

async function permitSchedule(context: Context, item: Item, commit: Commit): Promise<void> {
  const entry = scheduleIn(commit, item.path);
  if (!entry || "cancels" in entry) return permitCancelling(context, item, entry?.action ?? "publish");
  if (entry.action === "take-down") return void (await takeDownStep(context, item));
  // One that sync has put on top of a colleague's change arrives suspended, and does no more than replace another.
  if (entry.pinnedState !== item.state.id || entry.pin !== (await latestPin(context.snapshot, item.path)))
    return permitCancelling(context, item, "publish");
  await context.permit(item, { kind: "transition", to: requireState(item, entry.to) });
}

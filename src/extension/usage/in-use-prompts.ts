import { hasCode, type CopydeskError } from "../../base/errors";
import { counted, listed } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import type { Desk } from "../../desk/core/desk";
import type { Outcome } from "../../desk/core/outcome";
import { boundTo } from "../../desk/items/bound";
import { transition, type TransitionRequest } from "../../desk/items/transition";
import { latestUri, openDocument } from "../shell/files/uris";
import { confirm, messageOf, showError, showInfo } from "../shell/messages/notifications";
import { quoted } from "../shell/messages/plain-text";
import type { Site } from "../shell/sites/site";
import { notifyOnceLive } from "../sync/once-live";

const MOST_LISTED = 12;

/** Runs a use case, asking first if it takes down what live items use. Undefined if the person declines. */
export async function confirmIfInUse<T>(
  site: Site,
  useCase: (desk: Desk, force: boolean) => Promise<T>,
): Promise<T | undefined> {
  try {
    return await site.run((desk) => useCase(desk, false));
  } catch (error) {
    if (!hasCode(error, "in-use") || !error.details.users || error.details.breaksBuild) throw error;
    const { path = "", users } = error.details;
    const name = (each: string): string => quoted(site.items.get(each)?.title ?? each);
    const lines = users.slice(0, MOST_LISTED).map((user) => `${name(user)} (${user})`);
    if (users.length > MOST_LISTED) lines.push(`and ${users.length - MOST_LISTED} more`);
    const question = `${name(path)} is used by ${counted(users.length, "live item")}. Take it off the site?`;
    const agreed = await (error.details.sideEffect
      ? confirm("This changes other pages for the worse. Go ahead all the same?", messageOf(error), "Go Ahead")
      : confirm(question, `These would point at nothing:\n${lines.join("\n")}`, "Take It Down"));
    return agreed ? site.run((desk) => useCase(desk, true)) : undefined;
  }
}

/** A transition with the ways out of its refusals over usage. Undefined if it has not happened. */
export async function transitionWithPrompts(site: Site, request: TransitionRequest): Promise<Outcome[] | undefined> {
  try {
    return await confirmIfInUse(site, (desk, force) => transition(desk, { ...request, force }));
  } catch (error) {
    if (!hasCode(error, "unpublished-reference")) throw error;
    await offerToPublishAll(site, request, error);
    return undefined;
  }
}

/** The button is about the revisions of this moment, however long it waits to be pressed. */
async function offerToPublishAll(site: Site, request: TransitionRequest, error: CopydeskError): Promise<void> {
  const snapshot = await site.desk.catalog.snapshot();
  const targets: Item[] = [];
  for (const path of error.details.targets ?? []) {
    const target = await snapshot.item(path);
    targets.push(target, ...(await boundTo(snapshot, target)));
  }
  const items = [...request.items, ...targets.map(({ path, seen }) => ({ path, expect: seen }))];
  const publish = async (): Promise<void> => {
    const unsaved = items.find(({ path }) => openDocument(latestUri(site, path))?.isDirty);
    if (unsaved) return showInfo(`${unsaved.path} has unsaved changes. Save them, and publish again.`);
    const outcomes = await transitionWithPrompts(site, { ...request, items });
    if (outcomes)
      notifyOnceLive(
        site,
        outcomes.map(({ path }) => path),
        `${listed(outcomes.map(({ title }) => quoted(title)))} are now live.`,
      );
  };
  showError(error, { [items.length > 2 ? "Publish All" : "Publish Both"]: publish });
}

import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import type { RefMove } from "../../git/repository";
import { decide } from "../../rules/workflow/decide";
import type { Context, ItemRequest } from "../core/context";
import type { Desk } from "../core/desk";
import { writeAnnotation } from "../core/write-annotation";
import { apply } from "../core/write-publish";
import { boundTo } from "../items/bound";
import { releaseOf, requireName, sameName } from "./membership";
import { listReleases } from "./read-releases";

export interface MembershipRequest {
  readonly name: string;
  readonly items: readonly ItemRequest[];
  readonly message?: string | undefined;
}

/** Starts the release if need be. Drafts leave any other release, and bring those that go live only with them. */
export function addToRelease(
  desk: Desk,
  request: MembershipRequest,
): Promise<{ name: string; items: readonly Item[] }> {
  return change(desk, request, true);
}

export function removeFromRelease(
  desk: Desk,
  request: MembershipRequest,
): Promise<{ name: string; items: readonly Item[] }> {
  return change(desk, request, false);
}

/** It takes what working on the draft takes. Publishing is asked for when the release is published. */
export async function permitMembership(context: Context, item: Item): Promise<void> {
  const { checks } = decide(context.rules, context.person, await context.subject(item), { kind: "discard" });
  const failed = checks.find(({ passed }) => !passed);
  if (!failed) return;
  const message = `You can't change the release of ${item.path}: ${failed.finding}. ${failed.advice ?? ""}`;
  throw new CopydeskError(failed.code, message.trim(), { path: item.path });
}

function change(desk: Desk, request: MembershipRequest, joins: boolean): Promise<{ name: string; items: Item[] }> {
  return apply(desk, "release", async (context) => {
    const given = requireName(request.name);
    const name = (await listReleases(context.snapshot)).find((each) => sameName(each.name, given))?.name ?? given;
    const items = new Map<string, Item>();
    for (const item of await context.loadAll(request.items)) {
      const { path, draft } = item;
      if (!joins && !sameName(releaseOf(draft), name))
        throw new CopydeskError("not-found", `${path} is not in "${name}", so nothing was removed.`, { path });
      if (!draft)
        throw new CopydeskError(
          "no-transition",
          `${path} has no draft, and a release is a set of drafts. Edit it first.`,
          { path },
        );
      for (const each of [item, ...(await boundTo(context.snapshot, item))]) items.set(each.path, each);
    }
    const moves: RefMove[] = [];
    for (const item of items.values()) {
      if (sameName(releaseOf(item.draft), name) === joins) continue;
      await permitMembership(context, item);
      const trailers = { [joins ? "Release" : "Leave-Release"]: name };
      const fallback = `${joins ? "Added to" : "Removed from"} the release ${name}: ${item.title}`;
      moves.push(
        await writeAnnotation(context, item, { change: "release", trailers, message: request.message, fallback }),
      );
    }
    return { name, items: [...items.values()], moves };
  });
}

import { describeMoment, localZone } from "../base/time";
import type { SiteFile } from "../site/model/site";

/** Why a build at this moment would leave the file out, if it would. */
export function whyHidden({ hidden, from, until }: SiteFile, now = Date.now() / 1000): string | undefined {
  if (hidden !== undefined) return hidden;
  if (until !== undefined && until <= now)
    return `It expired on ${dayOf(until)}. Change its expiry date to show it again.`;
  return from !== undefined && from > now
    ? `It appears on ${dayOf(from)}, when the site is next built after that.`
    : undefined;
}

function dayOf(time: number): string {
  return describeMoment({ time, zone: localZone() });
}

/** Adds what the site does with an item. For a page with a date ahead of it, the answers follow the clock. */
export function withVisibility<T extends { readonly published: boolean }>(item: T, page: SiteFile | undefined): T {
  const reason = (): string | undefined => (page && item.published ? whyHidden(page) : undefined);
  const hiddenBecause = reason();
  const shown = Object.assign(item, {
    url: page?.url ?? null,
    onSite: item.published && !hiddenBecause,
    hiddenBecause,
  });
  if (Math.max(page?.from ?? 0, page?.until ?? 0) <= Date.now() / 1000) return shown;
  return Object.defineProperties(shown, {
    onSite: { get: () => item.published && !reason() },
    hiddenBecause: { get: reason },
  });
}

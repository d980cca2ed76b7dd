import { createHash } from "node:crypto";
import type { Item } from "../../catalog/item";
import type { Snapshot } from "../../catalog/snapshot";
import type { Desk } from "../core/desk";
import { hostOf } from "../core/hosts";
import { html, Html } from "./html";
import { Side, type SideName, type Unsaved } from "./side";
import { STYLESHEET } from "./stylesheet";

export interface PreviewRequest {
  /** An item, or a component, which is shown in its host. */
  readonly path: string;
  /** Both by default. */
  readonly sides?: readonly SideName[];
  readonly unsaved?: Unsaved;
  /** Shown above the item. */
  readonly remark?: string;
}

const STYLE_HASH = createHash("sha256").update(STYLESHEET).digest("base64");
const POLICY = `default-src 'none'; img-src data:; style-src 'sha256-${STYLE_HASH}'`;

/** A whole HTML page that runs no script and loads nothing. It does not use the site's templates. */
export async function preview(desk: Desk, request: PreviewRequest): Promise<string> {
  const snapshot = await desk.catalog.snapshot();
  const item = await snapshot.item((await hostOf(snapshot, request.path)).path);
  const sections: Html[] = [];
  for (const side of request.sides ?? ["live", "draft"]) {
    sections.push(
      await (side === "live" ? liveSection(snapshot, item) : draftSection(snapshot, item, request.unsaved)),
    );
  }
  const remark = request.remark && html`<p id="remark" role="status">${request.remark}</p>`;
  return page(
    item.title,
    html`${remark}
      <main>${sections}</main>`,
  );
}

/** A page that says why there is no preview. */
export function noPreview(reason: string): string {
  return page("Preview", empty("Nothing to preview", reason));
}

async function liveSection(snapshot: Snapshot, item: Item): Promise<Html> {
  const content = await new Side(snapshot, "live").render(item);
  const absent = item.live
    ? empty("Not on the site", `Its state on the live branch is ${item.live.state.label}, so readers don't see it.`)
    : empty("Never published", "Readers see nothing until this draft is published.");
  return section("live", "Live", "What readers see now", content ? html`<article>${content}</article>` : absent);
}

async function draftSection(snapshot: Snapshot, item: Item, unsaved: Unsaved | undefined): Promise<Html> {
  const content = await new Side(snapshot, "draft", unsaved).render(item);
  const absent = empty(
    "To be deleted",
    "Publishing this draft takes the item off the site. Discard the draft to keep it.",
  );
  const remark = item.draft ? item.state.label : "It has no draft of its own";
  return section("draft", "With drafts", remark, content ? html`<article>${content}</article>` : absent);
}

function section(id: SideName, heading: string, remark: string, content: Html): Html {
  return html`<section id="${id}" aria-label="${heading}">
    <header>
      <h2>${heading}</h2>
      <span>${remark}</span>
    </header>
    ${content}
  </section>`;
}

function empty(heading: string, text: string): Html {
  return html`<div class="empty">
    <h3>${heading}</h3>
    <p>${text}</p>
  </div>`;
}

function page(title: string, body: Html): string {
  const style = new Html(`<style>${STYLESHEET}</style>`);
  return html`<!doctype html>
    <html>
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <meta name="viewport" content="width=device-width" />
        <title>${title}</title>
        ${style}
      </head>
      <body>
        ${body}
      </body>
    </html>`.markup;
}

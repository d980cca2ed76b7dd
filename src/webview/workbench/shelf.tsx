import type { JSX } from "preact";
import type { RowAction, RowView, ShelfView, WorkbenchMessage } from "../../protocol/workbench";
import { Icon, UserText } from "../shared/parts";
import { StateMark } from "../shared/state-mark";

type Send = (message: WorkbenchMessage) => void;

const EMPTY: Readonly<Record<ShelfView["id"], string>> = {
  sentBack: "Nothing has been sent back to you.",
  review: "Nothing is waiting for your review.",
  drafts: "You have no drafts. Create something, or edit a page and save it.",
  edits: "What you write or change will be listed here.",
  recent: "This site has no content yet.",
};

/** Those with an icon show only that. */
const ACTIONS: Readonly<Record<RowAction, { label: string; icon?: string }>> = {
  open: { label: "Edit" },
  review: { label: "Review" },
  submit: { label: "Submit" },
  publish: { label: "Publish" },
  sendBack: { label: "Send Back" },
  changeState: { label: "Change State", icon: "arrow-swap" },
  history: { label: "Moderation History", icon: "history" },
};

export function Shelf({ shelf, send }: { readonly shelf: ShelfView; readonly send: Send }): JSX.Element {
  const { id, title, total, rows, canGrow } = shelf;
  const waits = (id === "review" || id === "sentBack") && total > 0;
  const more: WorkbenchMessage = canGrow ? { kind: "more", shelf: id } : { kind: "go", to: "openList" };
  return (
    <section class={`shelf ${id}`} aria-labelledby={id}>
      <div class="shelf-head">
        <h2 id={id}>{title}</h2>
        <span class={waits ? "badge" : "quiet"}>{total.toLocaleString()}</span>
        {id === "review" && total > 1 && <span class="quiet order">Longest wait first</span>}
      </div>
      {total === 0 ? (
        <p class="nothing quiet">{EMPTY[id]}</p>
      ) : (
        <ul>
          {rows.map((row) => (
            <Row key={row.path} row={row} send={send} />
          ))}
        </ul>
      )}
      {rows.length < total && (
        <button class="plain more" onClick={() => send(more)}>
          <Icon name={canGrow ? "chevron-down" : "list-flat"} />
          {canGrow ? "Show more" : "Find the rest in a list"}
        </button>
      )}
    </section>
  );
}

function Row({ row, send }: { readonly row: RowView; readonly send: Send }): JSX.Element {
  const { path, seen, title, kind, facts, message, actions } = row;
  const act = (action: RowAction) => (): void => send({ kind: "act", action, path, seen });
  return (
    <li>
      <StateMark kind={kind} />
      <button class="title" onClick={act("open")}>
        <UserText text={title} lines={2} />
      </button>
      <div class="facts quiet">
        {facts.map((fact) => (
          <UserText key={fact} text={fact} />
        ))}
      </div>
      {message && (
        <blockquote>
          <UserText text={message} lines={4} />
        </blockquote>
      )}
      <div class="actions">
        {actions.map((action) => {
          const { label, icon } = ACTIONS[action];
          const look = icon ? "plain" : action === "review" || action === "open" ? "primary" : "";
          return (
            <button key={action} class={look} title={label} aria-label={`${label}: ${title}`} onClick={act(action)}>
              {icon ? <Icon name={icon} /> : label}
            </button>
          );
        })}
      </div>
    </li>
  );
}

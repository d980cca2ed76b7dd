import type { JSX } from "preact";
import type { ReviewMessage, ReviewView } from "../../protocol/review";
import { mount, type PageProps } from "../shared/mount";
import { Icon, Notice, UserText } from "../shared/parts";
import { Changes } from "./changes";
import { SideEffects } from "./side-effects";
import "./review.css";

type Props = PageProps<ReviewView, ReviewMessage>;

function Review({ view, send }: Props): JSX.Element {
  const { path, seen, changes } = view;
  return (
    <div class="review" key={path}>
      <header>
        <h1>
          <UserText text={view.title} lines={2} />
        </h1>
        <p class="facts quiet">
          <span class="badge">{view.state}</span>
          {view.facts.map((fact) => (
            <UserText text={fact} />
          ))}
        </p>
        <div class="buttons">
          {view.steps.map(({ to, label, primary }) => (
            <button key={to} class={primary ? "primary" : ""} onClick={() => send({ kind: "move", path, seen, to })}>
              <UserText text={label} />
            </button>
          ))}
          <button class="plain" onClick={() => send({ kind: "open", path })}>
            <Icon name="go-to-file" /> Open Text
          </button>
        </div>
      </header>
      <div class="changes">
        {view.remark && (
          <blockquote dir="auto">
            <UserText text={view.remark} lines={4} />
          </blockquote>
        )}
        {view.warnings.map((warning) => (
          <p class="warning">
            <Icon name="warning" /> <span>{warning}</span>
          </p>
        ))}
        {view.sideEffects.length > 0 && <SideEffects files={view.sideEffects} />}
        {changes.length > 0 ? (
          <Changes changes={changes} isNew={view.isNew} compare={() => send({ kind: "compareWithLive", path })} />
        ) : (
          <Notice
            kind="empty"
            heading="No changes to review"
            detail={view.hasDraft ? "The draft changes no field, word or file." : "This item has no draft."}
          />
        )}
        {view.bound.length > 0 && (
          <section>
            <h2>Goes live together with</h2>
            {view.bound.map((other) => (
              <div class="card heading" key={other.path}>
                <UserText text={other.title} />
                <span class="badge">{other.state}</span>
                <button onClick={() => send({ kind: "review", path: other.path })}>Review</button>
              </div>
            ))}
          </section>
        )}
      </div>
      <Notes view={view} send={send} />
    </div>
  );
}

function Notes({ view: { path, notes, resolvedNotes, mayAddNote, mayAnswer }, send }: Props): JSX.Element {
  return (
    <section class="notes">
      <div class="heading">
        <h2>Open notes</h2>
        {mayAddNote && (
          <button class="plain" onClick={() => send({ kind: "addNote", path })}>
            <Icon name="add" /> Add Note
          </button>
        )}
      </div>
      {notes.map(({ id, place, quote, entries }) => (
        <div class="card" key={id}>
          <button class="plain quiet" title="Show in the text" onClick={() => send({ kind: "showNote", path, id })}>
            <Icon name="comment" /> <UserText text={place} />
          </button>
          {quote && (
            <blockquote class="quiet">
              <UserText text={quote} lines={2} />
            </blockquote>
          )}
          {entries.map(({ who, when, text }) => (
            <>
              <p class="facts">
                <strong>
                  <UserText text={who} />
                </strong>
                <span class="quiet">{when}</span>
              </p>
              <p class="said">{text}</p>
            </>
          ))}
          {mayAnswer && (
            <div class="buttons">
              <button onClick={() => send({ kind: "reply", path, id })}>Reply</button>
              <button onClick={() => send({ kind: "resolve", path, id })}>Resolve</button>
            </div>
          )}
        </div>
      ))}
      {notes.length === 0 && <p class="quiet">There are none.</p>}
      {resolvedNotes > 0 && <p class="quiet">{resolvedNotes} resolved, still readable beside the text.</p>}
    </section>
  );
}

mount(Review);

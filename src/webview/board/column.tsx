import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { BoardMessage, Card, ColumnView } from "../../protocol/board";
import type { Selection } from "../list/selection";
import { indexAfter, useWindow } from "../list/use-window";
import { Icon, UserText } from "../shared/parts";
import { StateMark } from "../shared/state-mark";

const HEIGHT = 92;

interface Props {
  readonly column: ColumnView;
  /** The card that is being moved, or else the one that was last focused. */
  readonly subject: Card | undefined;
  readonly moving: boolean;
  /** The card would be dropped here. */
  readonly aimed: boolean;
  readonly selection: Selection;
  readonly focus: (card: Card | undefined) => void;
  readonly lift: (card: Card) => void;
  readonly grab: (event: PointerEvent, card: Card) => void;
  readonly drop: (card: Card, to: string) => void;
  readonly send: (message: BoardMessage) => void;
}

export function Column({
  column,
  subject,
  moving,
  aimed,
  selection,
  focus,
  lift,
  grab,
  drop,
  send,
}: Props): JSX.Element {
  const { id, label, kind, total, offset, rows } = column;
  const scroller = useWindow(HEIGHT, (offset, count) => send({ kind: "window", column: id, offset, count }));
  const [wanted, setCursor] = useState(0);
  const [active, setActive] = useState(false);
  // The cursor stays on its card when others arrive above it.
  const [held, setHeld] = useState<string | undefined>(undefined);
  const place = rows.findIndex(({ path }) => path === held);
  const cursor = place >= 0 ? offset + place : Math.min(wanted, total - 1);
  const current = rows[cursor - offset];
  const goTo = (index: number): void => {
    setCursor(index);
    setHeld(rows[index - offset]?.path);
  };
  useEffect(() => void (active && focus(current)), [active, current?.path]);
  const verdict = subject?.verdicts[id];

  const onKeyDown = (event: KeyboardEvent): void => {
    const next = indexAfter(event.key, cursor, total, scroller.page());
    if (next !== undefined) {
      goTo(next);
      scroller.reveal(next);
    } else if (!current || event.ctrlKey || event.metaKey || event.altKey) return;
    else if (event.key === "Enter") send({ kind: "open", path: current.path });
    else if (event.key === " ") lift(current);
    else if (event.key.toLowerCase() === "x") selection.set([current], !selection.has(current));
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const mood = moving && verdict ? (verdict.allowed ? " open" : " closed") : "";
  return (
    <section class={`column${mood}${aimed ? " aimed" : ""}`} data-state={id}>
      <h2>
        <StateMark kind={kind} />
        <UserText text={label} />
        <span class="badge">{total.toLocaleString()}</span>
      </h2>
      <div class="verdict">
        {subject && verdict?.allowed && (
          <button onClick={() => drop(subject, id)}>
            <Icon name="arrow-down" />
            <UserText text={verdict.words} />
          </button>
        )}
        {verdict?.allowed === false && (
          <>
            <Icon name="circle-slash" />
            <UserText text={verdict.words} lines={4} />
          </>
        )}
      </div>
      <div
        class="cards"
        role="listbox"
        tabIndex={0}
        aria-label={label}
        aria-describedby="keys"
        aria-multiselectable
        aria-activedescendant={current && `card-${id}-${cursor}`}
        ref={scroller.ref}
        onScroll={scroller.onScroll}
        onKeyDown={onKeyDown}
        onFocus={() => setActive(true)}
        onBlur={() => setActive(false)}
      >
        <div style={{ height: `${total * HEIGHT}px`, paddingTop: `${offset * HEIGHT}px` }}>
          {rows.map((card, at) => (
            <div
              key={card.path}
              class={[
                "card",
                card.path === subject?.path && (moving ? "current lifted" : "current"),
                selection.has(card) && "selected",
              ]
                .filter(Boolean)
                .join(" ")}
              onPointerDown={(event) => {
                goTo(offset + at);
                grab(event, card);
              }}
              onClick={({ ctrlKey, metaKey, shiftKey, target }) =>
                (ctrlKey || metaKey || shiftKey || (target as Element).closest(".tick")) &&
                selection.set([card], !selection.has(card))
              }
              onDblClick={() => send({ kind: "open", path: card.path })}
            >
              <div
                id={`card-${id}-${offset + at}`}
                class="title"
                role="option"
                aria-describedby={`facts-${id}-${offset + at}`}
                aria-selected={selection.has(card)}
                aria-posinset={offset + at + 1}
                aria-setsize={total}
              >
                <UserText text={card.title} lines={2} />
              </div>
              <Facts card={card} id={`facts-${id}-${offset + at}`} />
              <span class="tick" title="Select" aria-hidden="true">
                <Icon name={selection.has(card) ? "pass-filled" : "circle-large"} />
              </span>
            </div>
          ))}
        </div>
      </div>
      {total === 0 && <p class="quiet vacant">Nothing here</p>}
    </section>
  );
}

/** Screen readers get these as the card's description, after its title. */
function Facts({ card, id }: { readonly card: Card; readonly id: string }): JSX.Element {
  const { section, type, remark, faulty, author, age } = card;
  return (
    <div id={id} aria-hidden="true">
      <div class="facts quiet">
        {faulty && <Icon name="error" />}
        <UserText text={faulty ? remark : [section || type, remark].filter(Boolean).join(" · ")} />
      </div>
      <div class="facts quiet">
        <UserText text={author} />
        <span class="age">{age}</span>
      </div>
    </div>
  );
}

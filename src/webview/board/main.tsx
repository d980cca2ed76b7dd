import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { BoardMessage, BoardView, Card } from "../../protocol/board";
import { FilterBar, useQuery } from "../list/filter-bar";
import { BulkBar, useSelection } from "../list/selection";
import { mount, type PageProps } from "../shared/mount";
import { Notice, UserText } from "../shared/parts";
import { Column } from "./column";
import { useDrag } from "./use-drag";
import "./board.css";

/** A card that was picked up with the keyboard, and the place of the column that it is held over. */
interface Lifted {
  readonly card: Card;
  readonly at: number;
}

const SIDEWAYS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

function Board({ view: { filters, columns }, send }: PageProps<BoardView, BoardMessage>): JSX.Element {
  const queryState = useQuery(filters, send);
  const total = columns.reduce((sum, column) => sum + column.total, 0);
  const selection = useSelection(total, filters);
  const [focused, setFocused] = useState<string | undefined>(undefined);
  const [lifted, setLifted] = useState<Lifted | undefined>(undefined);
  const [said, say] = useState("");
  const awaited = useRef<{ readonly card: Card; readonly to: string } | undefined>(undefined);
  const lists = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>(".cards")];

  const drop = (card: Card, to: string): void => {
    setLifted(undefined);
    const verdict = card.verdicts[to];
    if (!verdict?.allowed) return say(`${verdict?.words ?? ""} ${card.title} stays in ${card.state}.`);
    awaited.current = { card, to };
    say("");
    send({ kind: "move", path: card.path, seen: card.seen, to });
  };
  const [drag, grab] = useDrag(drop);

  useEffect(() => {
    const { card, to } = awaited.current ?? {};
    const column = columns.find(({ id }) => id === to);
    if (!card || !column?.rows.some(({ path }) => path === card.path)) return;
    awaited.current = undefined;
    say(`${card.title} is now in ${column.label}.`);
  }, [columns]);

  const lift = (card: Card, at: number): void => {
    setLifted({ card, at });
    say(`Picked up ${card.title}. Left and Right choose a column, Space drops it, Escape cancels.`);
  };
  const carry = (key: string, { card, at }: Lifted): void => {
    const next = at + (SIDEWAYS[key] ?? 0);
    const column = columns[next];
    if (!column) return;
    if (key === " " || key === "Enter") return drop(card, column.id);
    if (key === "Escape") return drop(card, "");
    setLifted({ card, at: next });
    lists()[next]?.scrollIntoView({ block: "nearest", inline: "nearest" });
    say(`${column.label}. ${card.verdicts[column.id]?.words ?? "It is here now."}`);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [at, step] = [lists().indexOf(event.target as HTMLElement), SIDEWAYS[event.key]];
    if (at < 0 || event.key === "Tab" || event.key === "F1" || event.ctrlKey || event.metaKey || event.altKey) return;
    if (lifted) carry(event.key, lifted);
    else if (step) lists()[at + step]?.focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const moving = drag?.card ?? lifted?.card;
  const subject = moving ?? columns.flatMap(({ rows }) => rows).find(({ path }) => path === focused);
  return (
    <>
      <div class="bar top">
        <h1>Board</h1>
        <span class="quiet" id="keys">
          Drag a card to hand it on. By keyboard: arrows go to a card, Space picks it up, Enter opens it, X selects it.
        </span>
      </div>
      <FilterBar {...queryState} choices={filters.choices} brief />
      {filters.fault && <Notice kind="error" heading="These filters can't be used" detail={filters.fault} />}
      <div
        class={drag ? "board dragging" : "board"}
        onKeyDownCapture={onKeyDown}
        onFocusOut={() => setLifted(undefined)}
      >
        {columns.map((column, at) => (
          <Column
            key={column.id}
            {...{ column, subject, selection, grab, drop, send }}
            moving={moving !== undefined}
            aimed={drag ? drag.over === column.id : lifted?.at === at}
            focus={(card) => setFocused(card?.path)}
            lift={(card) => lift(card, at)}
          />
        ))}
      </div>
      <div class="bar bottom">
        {selection.count > 0 && <BulkBar selection={selection} filters={filters} send={send} />}
        <bdi class="gap typed" role="status" aria-live="assertive">
          {said}
        </bdi>
        <span class="quiet" role="status">
          {total.toLocaleString()} {total === 1 ? "item" : "items"}
        </span>
      </div>
      {drag && (
        <div class="card ghost" aria-hidden="true" style={{ left: `${drag.x}px`, top: `${drag.y}px` }}>
          <UserText text={drag.card.title} lines={2} />
        </div>
      )}
    </>
  );
}

mount(Board);

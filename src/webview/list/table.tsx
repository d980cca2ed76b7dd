import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { ListMessage, ListView, RowView, SortKey } from "../../protocol/list";
import { Icon, Notice, UserText } from "../shared/parts";
import { StateMark } from "../shared/state-mark";
import type { QueryState } from "./filter-bar";
import type { Selection } from "./selection";
import { indexAfter, useWindow } from "./use-window";

const HEIGHT = 30;

interface Column {
  readonly key: SortKey | "message";
  readonly label: string;
  readonly cell: (row: RowView) => JSX.Element;
}

const text = (key: Column["key"], label: string, field: "type" | "section" | "term" | "author" | "remark"): Column => ({
  key,
  label,
  cell: (row) => <UserText text={row[field]} />,
});

const COLUMNS: readonly Column[] = [
  {
    key: "title",
    label: "Title",
    cell: ({ title, remark, seen, faulty }) => (
      <>
        <UserText text={title} />
        {seen && remark && (
          <span class={faulty ? "remark faulty" : "remark"} role="img" title={remark} aria-label={remark}>
            <Icon name={faulty ? "error" : "diff-single"} />
          </span>
        )}
      </>
    ),
  },
  {
    key: "state",
    label: "State",
    cell: ({ kind, state }) => (
      <>
        <StateMark kind={kind} />
        <UserText text={state} />
      </>
    ),
  },
  text("message", "Message", "remark"),
  text("type", "Type", "type"),
  text("section", "Section", "section"),
  text("term", "Terms", "term"),
  text("author", "Changed by", "author"),
  { key: "date", label: "Changed", cell: ({ age, date }) => <span title={date}>{age}</span> },
];

interface Props extends QueryState {
  readonly view: ListView;
  readonly selection: Selection;
  readonly send: (message: ListMessage) => void;
}

export function Table({ view, selection, query, change, send }: Props): JSX.Element {
  const { total, offset, rows, filters } = view;
  const { revisions } = filters.query;
  const { sort = "-date" } = query;
  const scroller = useWindow(HEIGHT, (offset, count) => send({ kind: "window", offset, count }), HEIGHT);
  const [cursor, setCursor] = useState(0);
  const goTo = (index: number): void => {
    setCursor(index);
    scroller.reveal(index);
  };
  useEffect(() => goTo(0), [JSON.stringify(filters.query)]);
  const current = rows[cursor - offset];
  const selectTo = (index: number): void =>
    selection.set(
      rows.slice(Math.max(0, Math.min(cursor, index) - offset), Math.max(cursor, index) - offset + 1),
      true,
    );
  const absent = {
    message: !revisions,
    term: revisions || filters.choices.term.length === 0,
    section: filters.choices.section.length === 0,
  };
  const columns = COLUMNS.filter(({ key }) => !(absent as Record<string, boolean>)[key]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget) return;
    const next = indexAfter(event.key, cursor, total, scroller.page());
    if (next !== undefined) {
      if (event.shiftKey) selectTo(next);
      goTo(next);
    } else if (event.key === "Enter" && current) send({ kind: "open", key: current.key });
    else if (event.key === " " && current) selection.set([current], !selection.has(current));
    else if (event.key === "a" && (event.ctrlKey || event.metaKey)) selection.reset(!revisions);
    else if (event.key === "Escape") selection.reset(false);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const onClick = (event: MouseEvent, row: RowView, index: number): void => {
    const within = (selector: string): boolean => (event.target as Element).closest(selector) !== null;
    if (event.shiftKey) selectTo(index);
    else if (event.ctrlKey || event.metaKey || within(".tick")) selection.set([row], !selection.has(row));
    else if (within(".title .typed")) send({ kind: "open", key: row.key });
    setCursor(index);
  };

  return (
    <div class="sheet">
      <div
        class="table"
        role="grid"
        tabIndex={0}
        aria-label={revisions ? "Revisions" : "Items"}
        aria-rowcount={total + 1}
        aria-multiselectable={!revisions}
        aria-activedescendant={current && `row-${cursor}`}
        ref={scroller.ref}
        onScroll={scroller.onScroll}
        onKeyDown={onKeyDown}
      >
        <div class="row head" role="row" aria-rowindex={1}>
          {!revisions && (
            <div class="tick" role="columnheader">
              <input
                type="checkbox"
                aria-label="Select all"
                checked={total > 0 && selection.count === total}
                onChange={({ currentTarget }) => selection.reset(currentTarget.checked)}
              />
            </div>
          )}
          {columns.map(({ key, label }) => {
            const order = sort === key ? "ascending" : sort === `-${key}` ? "descending" : undefined;
            const reversed = order ? order === "ascending" : key === "date";
            return (
              <div key={key} class={key} role="columnheader" aria-sort={order}>
                {key === "message" ? (
                  label
                ) : (
                  <button class="plain" onClick={() => change({ sort: reversed ? `-${key}` : key })}>
                    {label}
                    {order && <Icon name={order === "ascending" ? "arrow-up" : "arrow-down"} />}
                  </button>
                )}
              </div>
            );
          })}
        </div>
        <div role="rowgroup" style={{ height: `${total * HEIGHT}px`, paddingTop: `${offset * HEIGHT}px` }}>
          {rows.map((row, at) => (
            <div
              key={row.key}
              id={`row-${offset + at}`}
              class={row === current ? "row current" : "row"}
              role="row"
              aria-rowindex={offset + at + 2}
              aria-selected={revisions ? undefined : selection.has(row)}
              onClick={(event) => onClick(event, row, offset + at)}
            >
              {!revisions && (
                <div class="tick" role="gridcell">
                  <input type="checkbox" tabIndex={-1} aria-label="Select" checked={selection.has(row)} />
                </div>
              )}
              {columns.map(({ key, cell }) => (
                <div key={key} class={key} role="gridcell">
                  {cell(row)}
                </div>
              ))}
            </div>
          ))}
        </div>
      </div>
      {filters.fault ? (
        <Notice kind="error" heading="These filters can't be used" detail={filters.fault} />
      ) : (
        total === 0 && <Notice kind="empty" heading="Nothing matches" detail="Try fewer words, or clear the filters." />
      )}
    </div>
  );
}

import type { JSX } from "preact";
import type { ListMessage, ListView } from "../../protocol/list";
import { mount, type PageProps } from "../shared/mount";
import { Icon } from "../shared/parts";
import { FilterBar, useQuery } from "./filter-bar";
import { BulkBar, useSelection } from "./selection";
import { Table } from "./table";
import "./list.css";

function List({ view, send }: PageProps<ListView, ListMessage>): JSX.Element {
  const { filters, total, saved, current, maySave } = view;
  const queryState = useQuery(filters, send);
  const selection = useSelection(total, filters);
  const noun = `${filters.query.revisions ? "revision" : "item"}${total === 1 ? "" : "s"}`;
  const unnamed = current === undefined && Object.keys(filters.query).length > 0;
  return (
    <>
      <div class="bar top">
        <h1>Lists</h1>
        {saved.length > 0 && (
          <select
            aria-label="Saved list"
            value={unnamed ? "." : (current ?? "")}
            onChange={({ currentTarget }) => send({ kind: "show", id: currentTarget.value })}
          >
            {unnamed && <option value=".">Unsaved list</option>}
            <option value="">All content</option>
            {saved.map(({ value, label }) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
        )}
        <select
          aria-label="Rows"
          value={queryState.query.revisions ? "revisions" : "items"}
          onChange={({ currentTarget }) => queryState.change({ revisions: currentTarget.value === "revisions" })}
        >
          <option value="items">Items</option>
          <option value="revisions">Revisions</option>
        </select>
        <span class="gap" />
        {maySave && (
          <button
            disabled={filters.fault !== undefined && current === undefined}
            onClick={() => send(current === undefined ? { kind: "save" } : { kind: "remove", id: current })}
          >
            <Icon name={current === undefined ? "save" : "trash"} />
            {current === undefined ? "Save List…" : "Remove List…"}
          </button>
        )}
        <button disabled={total === 0} onClick={() => send({ kind: "export" })}>
          <Icon name="export" />
          Export…
        </button>
      </div>
      <FilterBar {...queryState} choices={filters.choices} />
      <Table {...queryState} view={view} selection={selection} send={send} />
      <div class="bar bottom">
        {selection.count > 0 && <BulkBar selection={selection} filters={filters} send={send} />}
        <span class="gap" />
        <span class="quiet" role="status">
          {total.toLocaleString()} {noun}
        </span>
      </div>
    </>
  );
}

mount(List);

import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Filters, Query } from "../../protocol/list";
import "./filter-bar.css";

type Menu = keyof Filters["choices"];

export interface QueryState {
  readonly query: Query;
  readonly change: (changes: Query) => void;
}

const MENUS: Readonly<Record<Menu, string>> = {
  type: "Type",
  state: "State",
  section: "Section",
  term: "Term",
  author: "Author",
};
const CLEARED: Query = Object.fromEntries(
  ["text", "since", "until", "mine", ...Object.keys(MENUS)].map((key) => [key, undefined]),
);

/** The page keeps its own copy of the query, so that a slow answer never undoes what is being typed. */
export function useQuery(filters: Filters, send: (message: { kind: "query"; query: Query }) => void): QueryState {
  const [query, setQuery] = useState(filters.query);
  useLayoutEffect(() => setQuery(filters.query), [filters.version]);
  const change = (changes: Query): void => {
    const next: Query = Object.fromEntries(Object.entries({ ...query, ...changes }).filter(([, value]) => value));
    setQuery(next);
    send({ kind: "query", query: next });
  };
  return { query, change };
}

interface Props extends QueryState {
  readonly choices: Filters["choices"];
  /** The board's columns are its states, and it has no room for dates. */
  readonly brief?: boolean;
}

export function FilterBar({ query, change, choices, brief }: Props): JSX.Element {
  const menus = (Object.keys(MENUS) as Menu[]).filter(
    (key) => !(brief && key === "state") && (choices[key].length > 1 || query[key]),
  );
  return (
    <div class="bar filters" role="search">
      <input
        type="search"
        aria-label="Filter by title"
        placeholder="Filter by title"
        value={query.text ?? ""}
        onInput={({ currentTarget }) => change({ text: currentTarget.value })}
      />
      {menus.map((key) => (
        <select
          key={key}
          aria-label={MENUS[key]}
          value={query[key] ?? ""}
          onChange={({ currentTarget }) => change({ [key]: currentTarget.value })}
        >
          <option value="">Any {key}</option>
          {query[key] && !choices[key].some(({ value }) => value === query[key]) && (
            <option value={query[key]}>{query[key]}</option>
          )}
          {choices[key].map(({ value, label }) => (
            <option key={value} value={value}>
              {label.length > 60 ? `${label.slice(0, 59)}…` : label}
            </option>
          ))}
        </select>
      ))}
      {!brief && (
        <span class="days">
          <Day label="From" value={query.since} set={(since) => change({ since })} />
          <Day label="To" value={query.until} set={(until) => change({ until })} />
        </span>
      )}
      {query.mine && <span class="badge">Mine</span>}
      {Object.keys(CLEARED).some((key) => key in query) && (
        <button class="plain" onClick={() => change(CLEARED)}>
          Clear Filters
        </button>
      )}
    </div>
  );
}

interface DayProps {
  readonly label: string;
  readonly value: string | undefined;
  readonly set: (value: string) => void;
}

/** A saved list may hold an age, such as "7 days", which a date box can't show. */
function Day({ label, value = "", set }: DayProps): JSX.Element {
  if (value && !value.includes("-")) {
    return (
      <button title="Remove this filter" onClick={() => set("")}>
        {label} {value} ago
      </button>
    );
  }
  return (
    <label>
      {label} <input type="date" value={value} onChange={({ currentTarget }) => set(currentTarget.value)} />
    </label>
  );
}

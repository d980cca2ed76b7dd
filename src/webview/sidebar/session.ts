import { createContext } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import type { FormChange, FormNode, SidebarMessage, SidebarView } from "../../protocol/sidebar";

/** Long enough that a word is one step of Undo. */
const PAUSE_MS = 300;

export const Session = createContext<{ view: SidebarView; send: (message: SidebarMessage) => void } | undefined>(
  undefined,
);

interface Actions {
  readonly view: SidebarView;
  readonly send: (message: SidebarMessage) => void;
  /** Gives the number that `view.applied` reaches once the text has the change. */
  readonly change: (node: FormNode, change: FormChange) => number;
  readonly ask: (kind: "choose" | "editReferenced", node: FormNode) => void;
}

let serial = 0;
let waiting: (() => void) | undefined;

/** Sends the keys that are still waiting for a pause. */
export function flush(): void {
  const send = waiting;
  waiting = undefined;
  send?.();
}

export function useActions(): Actions {
  const session = useContext(Session);
  if (!session) throw new Error("A control was drawn outside the sidebar.");
  const { view, send } = session;
  const { root } = view;
  return {
    view,
    send,
    change({ file, path }, change) {
      serial = Math.max(serial, view.applied) + 1;
      send({ kind: "change", root, file, path: [...path], change, serial });
      return serial;
    },
    ask: (kind, { file, path }) => send({ kind, root, file, path: [...path] }),
  };
}

interface Typing {
  readonly value: string;
  readonly onInput: (event: { currentTarget: HTMLInputElement | HTMLTextAreaElement }) => void;
  readonly onBlur: () => void;
}

/** A control shows what is typed in it until it has lost the focus and the text has caught up. */
export function useTyping(node: FormNode, text: string, kind: "text" | "time" = "text"): Typing {
  const { view, change } = useActions();
  const [typed, setTyped] = useState<string>();
  const [left, setLeft] = useState(false);
  const sent = useRef(0);
  const timer = useRef(0);
  useEffect(() => {
    if (left && view.applied >= sent.current) setTyped(undefined);
  }, [left, view]);
  return {
    value: typed ?? text,
    onInput({ currentTarget: { value, validity } }) {
      setTyped(value);
      setLeft(false);
      clearTimeout(timer.current);
      // Half a date or number reads as blank, which would empty the field.
      waiting = validity.badInput ? undefined : () => (sent.current = change(node, { kind, text: value }));
      timer.current = window.setTimeout(flush, PAUSE_MS);
    },
    onBlur() {
      flush();
      setLeft(true);
    },
  };
}

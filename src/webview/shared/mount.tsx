import { render, type ComponentType } from "preact";
import { READY, type PageState } from "../../protocol/page";
import "./base.css";
import { Notice } from "./parts";

declare function acquireVsCodeApi(): { postMessage(message: unknown): void };

const host = acquireVsCodeApi();

export interface PageProps<View, Message> {
  readonly view: View;
  readonly send: (message: Message) => void;
}

/** Draws a page from whatever the extension last sent. */
export function mount<View, Message>(Content: ComponentType<PageProps<View, Message>>): void {
  const root = document.getElementById("page") ?? document.body;
  const send = (message: Message): void => host.postMessage(message);
  const draw = (next: PageState<View>): void =>
    render(next.kind === "view" ? <Content view={next.view} send={send} /> : <Notice {...next} />, root);
  window.addEventListener("message", ({ data, origin }: MessageEvent<PageState<View>>) => {
    if (origin === window.origin) draw(data);
  });
  draw({ kind: "loading", heading: "Loading…" });
  host.postMessage(READY);
}

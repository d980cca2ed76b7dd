import type { ComponentChildren, JSX } from "preact";

/** A codicon, for decoration only: the words beside it carry the meaning. */
export function Icon({ name }: { readonly name: string }): JSX.Element {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

/** Text that someone typed, on one line or a few. Its direction and length can't disturb what is around it. */
export function UserText({ text, lines = 1 }: { readonly text: string; readonly lines?: 1 | 2 | 4 }): JSX.Element {
  return (
    <bdi class={`typed lines-${lines}`} title={text}>
      {text}
    </bdi>
  );
}

interface NoticeProps {
  readonly kind: "loading" | "empty" | "error";
  readonly heading: string;
  readonly detail?: string;
  readonly children?: ComponentChildren;
}

const NOTICE_ICONS = { loading: "loading codicon-modifier-spin", empty: "inbox", error: "error" } as const;

export function Notice({ kind, heading, detail, children }: NoticeProps): JSX.Element {
  return (
    <div class={`notice ${kind}`} role={kind === "error" ? "alert" : "status"}>
      <Icon name={NOTICE_ICONS[kind]} />
      <p class="notice-heading">{heading}</p>
      {detail && <p class="quiet">{detail}</p>}
      {children}
    </div>
  );
}

/** What the extension sends to any page: the whole of what it shows, or why it can't show anything. */
export type PageState<View> =
  | { readonly kind: "view"; readonly view: View }
  | { readonly kind: "loading" | "empty" | "error"; readonly heading: string; readonly detail?: string };

/** Sent by a page when it has loaded, which it does again each time it comes back into sight. */
export const READY = "ready";

import { z } from "zod";

export const previewMessage = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("select"), path: z.string() }),
  z.strictObject({ kind: z.enum(["loaded", "textOnly"]) }),
]);

export type PreviewMessage = z.infer<typeof previewMessage>;

export interface SideView {
  /** Missing if there is no page to show. */
  readonly url?: string | undefined;
  /** As readers would see it, from the site's root. */
  readonly address?: string | undefined;
  readonly remark?: string | undefined;
  /** Changes when the page has to be loaded again. */
  readonly version: string;
}

export interface PreviewView {
  readonly pages: readonly { readonly path: string; readonly title: string }[];
  readonly selected: string;
  readonly live: SideView;
  readonly draft: SideView;
  readonly draftLabel: string;
  readonly building: boolean;
  readonly runsScripts: boolean;
}

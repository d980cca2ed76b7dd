import type { Item } from "../../catalog/item";
import type { Annotation } from "../../catalog/records";
import type { RefMove } from "../../git/repository";
import type { Context } from "./context";

export interface AnnotationContent {
  readonly change: Annotation;
  readonly trailers: Readonly<Record<string, string | undefined>>;
  readonly message: string | undefined;
  readonly fallback: string;
}

/**
 * Writes a commit about an item that changes neither its files nor its state: on its draft, or on the live branch if
 * it has none. It is not a revision, so it makes no decision stale and ends no approval.
 */
export async function writeAnnotation(
  context: Context,
  { path, draft }: Item,
  { change, trailers, ...text }: AnnotationContent,
): Promise<RefMove> {
  const { live, liveRef } = context.snapshot;
  const { oid, tree } = draft?.tip ?? live;
  const to = await context.commit({ ...text, tree, parents: [oid], records: [{ item: path, change, more: trailers }] });
  return { ref: draft?.ref ?? liveRef, from: oid, to };
}

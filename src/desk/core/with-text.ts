import { CopydeskError } from "../../base/errors";
import { MAIN, type ItemFiles } from "../../catalog/item-files";
import { MAX_CONTENT_BYTES } from "../../content/front-matter/read";
import { MODE, type Repository } from "../../git/repository";

/** An item's files with new text in one of them. */
export async function withText(
  repository: Repository,
  path: string,
  files: ItemFiles,
  bytes: Uint8Array,
  key = MAIN,
): Promise<ItemFiles> {
  if (bytes.length > MAX_CONTENT_BYTES) {
    const message = `${path} would be over ${MAX_CONTENT_BYTES / 2 ** 20} MB, the limit for a content file. Split it.`;
    throw new CopydeskError("too-large", message, { path });
  }
  return new Map(files).set(key, { mode: files.get(key)?.mode ?? MODE.file, oid: await repository.writeBlob(bytes) });
}

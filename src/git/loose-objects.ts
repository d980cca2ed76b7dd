import { constants as limits } from "node:buffer";
import { utimesSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { constants, deflate, deflateSync, inflate, inflateSync } from "node:zlib";
import { CopydeskError } from "../base/errors";
import { failedWith, readBytes, statOf, uniqueName, writeFileAtomic } from "./disk";
import type { StoredObject } from "./engine";
import type { Oid } from "./repository";

/** Above this size, compression runs off the event loop. */
const LARGE = 128 * 1024;
const LONGEST_HEADER = 32;

function fileOf(objectsDir: string, oid: Oid): string {
  return join(objectsDir, oid.slice(0, 2), oid.slice(2));
}

export async function readLoose(objectsDir: string, oid: Oid, maxBytes: number): Promise<StoredObject | undefined> {
  const file = fileOf(objectsDir, oid);
  const deflated = readBytes(file);
  if (!deflated) return undefined;
  const options = { maxOutputLength: Math.min(maxBytes + LONGEST_HEADER, limits.MAX_LENGTH) };
  let whole: Buffer;
  try {
    whole = deflated.length > LARGE ? await promisify(inflate)(deflated, options) : inflateSync(deflated, options);
  } catch (error) {
    if (!failedWith(error, "ERR_BUFFER_TOO_LARGE")) {
      throw new CopydeskError("git-failed", `The object ${file} is damaged. Run "git fsck".`, { path: file });
    }
    whole = inflateSync(deflated.subarray(0, 1024), { finishFlush: constants.Z_SYNC_FLUSH });
  }
  const end = whole.indexOf(0);
  const [type = "", length] = whole.toString("latin1", 0, end).split(" ");
  const size = Number(length);
  return size > maxBytes ? { type, size } : { type, size, bytes: whole.subarray(end + 1) };
}

export async function writeLoose(objectsDir: string, oid: Oid, type: string, bytes: Uint8Array): Promise<void> {
  const file = fileOf(objectsDir, oid);
  if (freshen(file)) return;
  const whole = Buffer.concat([Buffer.from(`${type} ${bytes.length}\0`), bytes]);
  const options = { level: constants.Z_BEST_SPEED };
  const deflated = whole.length > LARGE ? await promisify(deflate)(whole, options) : deflateSync(whole, options);
  // `git gc` clears away files of this name that a crash leaves.
  await writeFileAtomic(file, deflated, join(objectsDir, `tmp_obj_${uniqueName()}`), 0o444).catch((error: unknown) => {
    // Windows does not rename over a read-only file, as when someone else has just stored the same object.
    if (!statOf(file)?.size) throw error;
  });
}

/** A new time keeps `git gc` from pruning an unreferenced object that is about to be used again. */
function freshen(file: string): boolean {
  if (!statOf(file)?.size) return false;
  try {
    utimesSync(file, new Date(), new Date());
    return true;
  } catch {
    return false;
  }
}

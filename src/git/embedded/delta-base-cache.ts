/** About how many bytes of objects are read before the kept ones are dropped. */
const KEPT_BYTES = 64 * 2 ** 20;

interface PackIndex {
  readDepth?: number;
  offsetCache?: object;
}

/**
 * isomorphic-git means to keep the objects that others are deltas of, but the counter that decides it is never started
 * for a pack on disk, so every read unpacks its whole chain. This starts the counter and bounds what is kept. It reaches
 * into the library's cache; if that changes shape, reading only gets slower.
 */
export class DeltaBaseCache {
  private readonly started = new WeakSet<object>();
  private bytes = 0;

  async afterRead(cache: Record<symbol, unknown>, size: number): Promise<void> {
    this.bytes += size;
    const full = this.bytes > KEPT_BYTES;
    if (full) this.bytes = 0;
    for (const key of Object.getOwnPropertySymbols(cache)) {
      const indexes = cache[key];
      if (!(indexes instanceof Map)) continue;
      for (const loading of indexes.values()) {
        if (!(loading instanceof Promise) || (this.started.has(loading) && !full)) continue;
        this.started.add(loading);
        const index = (await loading.catch(() => undefined)) as PackIndex | undefined;
        if (index?.offsetCache) Object.assign(index, { readDepth: 4, offsetCache: {} });
      }
    }
  }
}

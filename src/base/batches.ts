/** Gives each batch with what `read` made of it, in order. The next one is already being read meanwhile. */
export async function* readAhead<T, R>(
  all: readonly T[],
  size: number,
  read: (batch: readonly T[]) => Promise<R>,
): AsyncIterable<readonly [readonly T[], R]> {
  const request = (start: number): readonly [readonly T[], Promise<R>] => {
    const batch = all.slice(start, start + size);
    const result = read(batch);
    // The caller may stop, or the batch before may fail, before this one is awaited.
    result.catch(() => undefined);
    return [batch, result];
  };
  for (let start = 0, next = request(0); start < all.length; start += size) {
    const [batch, result] = next;
    next = request(start + size);
    yield [batch, await result];
  }
}

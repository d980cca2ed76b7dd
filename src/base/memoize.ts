/** A site names the same few sections and terms over and over. The bound is for one that does not. */
const MOST_REMEMBERED = 20_000;

export function memoize<T extends object>(lookUp: (name: string) => T): (name: string) => T {
  const known = new Map<string, T>();
  return (name) => {
    const found = known.get(name) ?? lookUp(name);
    if (known.size < MOST_REMEMBERED) known.set(name, found);
    return found;
  };
}

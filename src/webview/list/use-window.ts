import { useLayoutEffect, useRef } from "preact/hooks";

/** Rows kept ready above and below those in sight. */
const SPARE = 4;

interface Scroller {
  readonly ref: { current: HTMLDivElement | null };
  readonly onScroll: () => void;
  /** How many rows fit. */
  readonly page: () => number;
  readonly reveal: (index: number) => void;
}

/** For a scrolling box of rows of one height, under a heading of `top` pixels: says which rows it needs. */
export function useWindow(height: number, need: (offset: number, count: number) => void, top = 0): Scroller {
  const ref = useRef<HTMLDivElement | null>(null);
  const asked = useRef("");
  const page = (): number => Math.max(1, Math.floor(((ref.current?.clientHeight ?? 0) - top) / height));
  const onScroll = (): void => {
    const offset = Math.max(0, Math.floor((ref.current?.scrollTop ?? 0) / height) - SPARE);
    const count = Math.min(200, page() + 2 * SPARE + 2);
    if (asked.current !== `${offset}+${count}`) need(offset, count);
    asked.current = `${offset}+${count}`;
  };
  useLayoutEffect(() => {
    const observer = new ResizeObserver(onScroll);
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  const reveal = (index: number): void => {
    const box = ref.current;
    if (!box) return;
    const least = top + (index + 1) * height - box.clientHeight;
    box.scrollTop = Math.min(index * height, Math.max(box.scrollTop, least));
  };
  return { ref, onScroll, page, reveal };
}

/** Where a key takes the cursor in a run of rows, if it is one that moves it. */
export function indexAfter(key: string, index: number, total: number, page: number): number | undefined {
  const steps: Record<string, number> = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -page,
    PageDown: page,
    Home: -total,
    End: total,
  };
  const step = steps[key];
  return step === undefined ? undefined : Math.max(0, Math.min(total - 1, index + step));
}

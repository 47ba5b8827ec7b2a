/** Hundreds of shapes that glide at once would hold up the next key, so a crowded drawing jumps. */

import { useMemo, useRef } from "preact/hooks";

const MOST_ANIMATED = 110;

/** The shapes of the scene before count too: they are the ones that leave. */
export function useCrowded(scene: unknown, shapes: number): boolean {
  const before = useRef(0);
  return useMemo(() => {
    const most = Math.max(shapes, before.current);
    before.current = shapes;
    return most > MOST_ANIMATED;
  }, [scene]);
}

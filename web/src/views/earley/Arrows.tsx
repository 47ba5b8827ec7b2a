/** An item's pointers, drawn as arrows over the lists. */

import type { EarleyItem, EarleyScene } from "parsescope";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** An item of a very ambiguous text has a pair of pointers for each way to derive it. */
const MOST_WAYS = 6;
const NO_ARROWS: { kind: string; path: string }[] = [];

export interface Pointer {
  kind: "left" | "sub" | "cause";
  to: number;
  item: EarleyItem;
}

/** Where an item points. A prediction has no pointers, and shows the item that it was made for. */
export function pointersOf({ items }: EarleyScene, index: number | undefined): Pointer[] {
  const from = items[index ?? -1];
  const pointer = (kind: Pointer["kind"], to: number | undefined): Pointer[] => {
    const item = items[to ?? -1];
    return item && to !== undefined ? [{ kind, to, item }] : [];
  };
  if (!from) return [];
  if (from.step === "predictor") return pointer("cause", from.cause);
  const ways = from.pointers.slice(0, MOST_WAYS);
  const all = ways.flatMap(({ left, sub }) => [...pointer("left", left), ...pointer("sub", sub)]);
  return all.filter(({ to }, i) => all.findIndex((other) => other.to === to) === i);
}

export function Arrows({ from, pointers }: { from: number | undefined; pointers: Pointer[] }) {
  const svg = useRef<SVGSVGElement>(null);
  const [arrows, setArrows] = useState(NO_ARROWS);
  useLayoutEffect(() => {
    if (pointers.length === 0) return setArrows(NO_ARROWS);
    const host = svg.current?.parentElement;
    const origin = host?.getBoundingClientRect();
    const boxOf = (index: number | undefined) => {
      const box = host?.querySelector(`[data-item="${index}"]`)?.getBoundingClientRect();
      return (
        box && origin && new DOMRect(box.x - origin.x, box.y - origin.y, box.width, box.height)
      );
    };
    const start = boxOf(from);
    setArrows(
      pointers.flatMap(({ kind, to }) => {
        const end = boxOf(to);
        return start && end ? [{ kind, path: arrow(start, end) }] : [];
      }),
    );
  }, [from, pointers]);
  return (
    <svg class="arrows" ref={svg} aria-hidden="true">
      {arrows.map(({ kind, path }) => (
        <path key={kind + path} class={`pointer-${kind}`} d={path} />
      ))}
    </svg>
  );
}

/** Ends at the right of the target: across from a later list, or round the side of its own. */
function arrow(from: DOMRect, to: DOMRect): string {
  const [y1, y2] = [from.y + from.height / 2, to.y + to.height / 2];
  const head = "m6-4-6 4 6 4";
  if (to.right > from.left) {
    const out = to.right + 16;
    return `M${from.right} ${y1}C${out} ${y1} ${out} ${y2} ${to.right} ${y2}${head}`;
  }
  // Between lists, the arrow runs along the seam of two rows, so that it strikes nothing out.
  const [near, far] = [from.left - 8, to.right + 12];
  const seam = from.left - to.right > 40 ? to.top : y2;
  const across = `C${near} ${y1} ${near + 4} ${seam} ${near - 4} ${seam}H${Math.min(far, near - 4)}`;
  return `M${from.left} ${y1}${across}Q${to.right + 6} ${y2} ${to.right} ${y2}${head}`;
}

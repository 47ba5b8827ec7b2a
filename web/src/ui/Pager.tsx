/** Moves through a long list a page at a time. It shows nothing for a list that fits on one. */

import { formatCount } from "./format";
import { IconButton } from "./Icon";
import "./pager.css";

interface PagerProps {
  /** What is listed, in the plural. */
  what: string;
  from: number;
  size: number;
  count: number;
  onChange(from: number): void;
}

export function Pager({ what, from, size, count, onChange }: PagerProps) {
  if (count <= size) return null;
  const to = Math.min(count, from + size);
  return (
    <div class="page-turner">
      <IconButton
        icon="back"
        label={`Earlier ${what}`}
        disabled={from === 0}
        onClick={() => onChange(Math.max(0, from - size))}
      />
      {formatCount(from + 1)}–{formatCount(to)} of {formatCount(count)}
      <IconButton
        icon="on"
        label={`Later ${what}`}
        disabled={to === count}
        onClick={() => onChange(to)}
      />
    </div>
  );
}

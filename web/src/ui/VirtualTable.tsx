/** A table of any size. Only the cells in sight exist, and the headings stay where they are. */

import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { classes } from "./format";
import "./virtual-table.css";

/** In rem. */
const ROW_HEIGHT = 1.75;
const CHARACTER_WIDTH = 0.56;
const CELL_PADDING = 1;
/** Rows and columns that exist beyond each edge. */
const OVERSCAN = 3;

/** The rows that exist, from the first to just past the last. */
export interface RowRange {
  from: number;
  to: number;
}

interface VirtualTableProps {
  label: string;
  rowCount: number;
  /** The width of each column in characters. The first holds the rows' headings. */
  widths: readonly number[];
  heading(column: number): ComponentChildren;
  cell(row: number, column: number): ComponentChildren;
  /** The class of a cell. The row of the headings is -1. */
  classOf?(row: number, column: number): string | false | undefined;
  /** A cell that is scrolled into sight whenever it becomes another. */
  reveal?: { row: number; column: number } | undefined;
  onRows?(rows: RowRange): void;
}

export function VirtualTable(props: VirtualTableProps) {
  const { label, rowCount, widths, heading, cell, classOf, reveal, onRows } = props;
  const frame = useRef<HTMLElement>(null);
  // In rem.
  const [view, setView] = useState({ left: 0, top: 0, width: 0, height: 0 });
  const edges = useMemo(() => {
    let edge = 0;
    return [0, ...widths.map((width) => (edge += width * CHARACTER_WIDTH + CELL_PADDING))];
  }, [widths]);
  const edge = (column: number) => edges[column] ?? 0;

  function measure() {
    if (!frame.current) return;
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = frame.current;
    const unit = rem();
    const [left, top] = [scrollLeft / unit, scrollTop / unit];
    setView({ left, top, width: clientWidth / unit, height: clientHeight / unit });
  }

  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    if (!reveal || !frame.current || view.width === 0) return;
    const { row, column } = reveal;
    const across = [edge(column) - edge(1), edge(column + 1)] as const;
    frame.current.scrollTo({
      left: (column > 0 ? inSight(view.left, view.width, ...across) : view.left) * rem(),
      top: inSight(view.top, view.height, row * ROW_HEIGHT, (row + 2) * ROW_HEIGHT) * rem(),
    });
    measure();
  }, [reveal?.row, reveal?.column, view.width === 0]);

  const to = Math.min(rowCount, Math.ceil((view.top + view.height) / ROW_HEIGHT) + OVERSCAN);
  const from = Math.max(0, Math.min(to, Math.floor(view.top / ROW_HEIGHT)) - OVERSCAN);
  useEffect(() => onRows?.({ from, to }), [from, to]);
  const isNear = (column: number) =>
    edge(Math.min(column + OVERSCAN, widths.length)) > view.left &&
    edge(Math.max(column - OVERSCAN, 0)) < view.left + view.width;
  const columns = [...widths.keys()].filter((column) => column === 0 || isNear(column));

  function line(row: number) {
    const style = row < 0 ? undefined : { top: `${(row + 1) * ROW_HEIGHT}rem` };
    return (
      <tr key={row} aria-rowindex={row + 2} style={style}>
        {columns.map((column) => {
          const Cell = row < 0 || column === 0 ? "th" : "td";
          return (
            <Cell
              key={column}
              scope={row < 0 ? "col" : column === 0 ? "row" : undefined}
              aria-colindex={column + 1}
              class={classes(classOf?.(row, column))}
              style={{ left: `${edge(column)}rem`, width: `${edge(column + 1) - edge(column)}rem` }}
            >
              {row < 0 ? heading(column) : cell(row, column)}
            </Cell>
          );
        })}
      </tr>
    );
  }

  const size = { width: `${edges.at(-1)}rem`, height: `${(rowCount + 1) * ROW_HEIGHT}rem` };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: keys scroll only what has the focus.
    <section class="virtual-table" ref={frame} onScroll={measure} tabIndex={0}>
      <table
        aria-label={label}
        aria-rowcount={rowCount + 1}
        aria-colcount={widths.length}
        style={{ ...size, "--row": `${ROW_HEIGHT}rem` }}
      >
        <thead>{line(-1)}</thead>
        <tbody>{Array.from({ length: to - from }, (_, index) => line(from + index))}</tbody>
      </table>
    </section>
  );
}

const rem = () => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);

/** Where to scroll to see from `start` to `end`: a little if that is near, else to centre it. */
function inSight(scroll: number, room: number, start: number, end: number): number {
  const nearest = Math.min(start, Math.max(scroll, end - room));
  return Math.abs(nearest - scroll) > room / 2
    ? Math.min(start, (start + end - room) / 2)
    : nearest;
}

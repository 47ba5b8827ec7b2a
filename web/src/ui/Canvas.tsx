/** An SVG drawing that can be panned, zoomed and fitted, and that follows a point by itself. */

import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Camera, fitScale, follow, legibleScale, type Point, type Size } from "./camera";
import { IconButton } from "./Icon";

const ZOOM_STEP = 1.3;
const PAN_PX = 60;
const PANS = new Map([
  ["ArrowLeft", { x: 1, y: 0 }],
  ["ArrowRight", { x: -1, y: 0 }],
  ["ArrowUp", { x: 0, y: 1 }],
  ["ArrowDown", { x: 0, y: -1 }],
]);
/** The root font size on a small screen. Drawings grow with the type. */
const BASE_FONT_PX = 14;

interface CanvasProps {
  label: string;
  size: Size;
  /** Kept in sight when the drawing is too large to fit. */
  focus: Point;
  /** When this changes, the drawing is of something else, and the user's zoom is forgotten. */
  subject: unknown;
  /** These stay at the top of the frame, and the drawing hangs from them. Without, it is centred. */
  headings?: ComponentChildren;
  /** Words between the drawing and its legend. */
  remarks?: ComponentChildren;
  /** What the shapes and colours mean. */
  legend: ComponentChildren;
  children: ComponentChildren;
}

export function Canvas(props: CanvasProps) {
  const { label, size, focus, subject, headings, remarks, legend, children } = props;
  const svg = useRef<SVGSVGElement>(null);
  const world = useRef<SVGGElement>(null);
  const headingGroup = useRef<SVGGElement>(null);
  const chosenScale = useRef<number | undefined>(undefined);
  const [frame, setFrame] = useState<Size>({ width: 0, height: 0 });

  const behaviour = useMemo(
    () =>
      zoom<SVGSVGElement, unknown>()
        .scaleExtent([0.02, 5])
        .clickDistance(4)
        .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
          const { x, y, k } = transform;
          if (sourceEvent) chosenScale.current = k;
          const group = world.current;
          if (!group) return;
          group.classList.toggle("gliding", !sourceEvent && group.style.scale !== "");
          Object.assign(group.style, at({ x, y }), { scale: k });
          headingGroup.current?.style.setProperty("translate", `0 ${Math.max(0, -y / k)}px`);
        }),
    [],
  );

  useLayoutEffect(() => {
    const element = svg.current;
    if (!element?.parentElement) return;
    select(element).call(behaviour).on("dblclick.zoom", null);
    const observer = new ResizeObserver(([entry]) => {
      if (entry) setFrame({ width: entry.contentRect.width, height: entry.contentRect.height });
    });
    observer.observe(element.parentElement);
    return () => observer.disconnect();
  }, [behaviour]);

  const typeScale = useMemo(
    () => Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / BASE_FONT_PX,
    [frame],
  );

  function place(scale: number | undefined) {
    chosenScale.current = scale;
    if (!svg.current || frame.width === 0) return;
    const k = scale ?? legibleScale(size, frame, typeScale);
    const { x, y }: Camera = follow(zoomTransform(svg.current), k, size, frame, focus);
    behaviour.extent([
      [0, 0],
      [frame.width, frame.height],
    ]);
    const top = headings ? Math.min(y, 0) : y;
    select(svg.current).call(behaviour.transform, zoomIdentity.translate(x, top).scale(k));
  }

  function zoomBy(factor: number) {
    if (!svg.current) return;
    select(svg.current).call(behaviour.scaleBy, factor);
    chosenScale.current = zoomTransform(svg.current).k;
  }

  function panBy({ x, y }: Point) {
    if (!svg.current) return;
    const { k } = zoomTransform(svg.current);
    select(svg.current).call(behaviour.translateBy, x / k, y / k);
  }

  function panByKey(event: KeyboardEvent) {
    const way = PANS.get(event.key);
    if (!way || event.altKey) return;
    event.preventDefault();
    panBy({ x: way.x * PAN_PX, y: way.y * PAN_PX });
  }

  /** Tab can reach a node that is out of sight. */
  function reveal({ target }: FocusEvent) {
    if (!svg.current || !(target instanceof SVGElement && target.matches(":focus-visible"))) return;
    const [box, all] = [target.getBoundingClientRect(), svg.current.getBoundingClientRect()];
    const gap = (before: number, after: number) =>
      before > 0 ? before + PAN_PX / 2 : after < 0 ? after - PAN_PX / 2 : 0;
    panBy({
      x: gap(all.left - box.left, all.right - box.right),
      y: gap(all.top - box.top, all.bottom - box.bottom),
    });
  }

  function fit() {
    const scale = fitScale(size, frame, typeScale);
    place(scale < legibleScale(size, frame, typeScale) ? scale : undefined);
  }

  useLayoutEffect(() => place(undefined), [subject, frame]);
  useLayoutEffect(() => place(chosenScale.current), [size.width, size.height, focus.x, focus.y]);

  return (
    <div class="canvas">
      <div class="canvas-frame" onFocusIn={reveal}>
        <button type="button" class="button pan" onKeyDown={panByKey} onClick={fit}>
          Arrow keys pan, Enter fits
        </button>
        <svg ref={svg} aria-label={label} aria-description="Export has this picture as text.">
          <g ref={world} class="world">
            {children}
            <g ref={headingGroup} class="headings">
              {headings}
            </g>
          </g>
        </svg>
      </div>
      {remarks}
      <footer class="view-footer">
        <ul class="legend">{legend}</ul>
        <IconButton icon="minus" label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)} />
        <IconButton icon="plus" label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)} />
        <IconButton icon="fit" label="Fit" onClick={fit} />
      </footer>
    </div>
  );
}

/** One entry of a legend: a sample, styled by `kind`, and what it stands for. */
export function Key({ kind, children }: { kind: string; children: string }) {
  return (
    <li>
      <span class={`key key-${kind}`} aria-hidden="true" />
      {children}
    </li>
  );
}

/** A line that glides to a new course where the browser can animate `d`, and jumps elsewhere. */
export function Curve({ path, class: name }: { path: string; class?: string }) {
  return <path class={name} d={path} style={{ d: `path("${path}")` }} />;
}

export const at = ({ x, y }: Point) => ({ translate: `${x}px ${y}px` });

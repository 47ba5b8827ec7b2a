/**
 * Turns a panel's drawings into an SVG file that stands alone, or into a PNG. The file has the
 * whole drawing however it is panned, in the light colours, with its styles and its font inside.
 */

import fontUrl from "@fontsource-variable/jetbrains-mono/files/jetbrains-mono-latin-wght-normal.woff2?url";
import { printable } from "./text";

const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 10;
const CAPTION_HEIGHT = 20;
/** Pixels for each unit, and the largest canvas that all browsers give. */
const PNG = { scale: 3, side: 16_000, area: 16_000_000 };

const GEOMETRY = /^(d|x|y|cx|cy|r|rx|width|height|id|viewBox|ref[XY]|marker.*|orient)$/;
/** What a shape inherits is written only where it differs from its parent's. */
const INHERITED = `fill fill-opacity stroke stroke-width stroke-opacity stroke-dasharray
  stroke-linecap stroke-linejoin font-family font-size font-style font-weight text-anchor
  visibility`.split(/\s+/);

export interface Picture {
  svg: string;
  width: number;
  height: number;
}

/** Several drawings are set one under another, each under its figure's caption. */
export async function takePicture(drawings: SVGSVGElement[], title: string): Promise<Picture> {
  const content = make("g", {});
  let [width, height] = [0, MARGIN];
  for (const drawing of drawings) {
    const caption = drawing.closest("figure")?.querySelector("figcaption")?.textContent;
    if (caption) {
      const type = { "font-family": "JetBrains Mono, monospace", "font-size": 14 };
      const place = { x: MARGIN, y: height + 14, "font-weight": 600 };
      content.append(make("text", { ...place, ...type }, caption));
      width = Math.max(width, 8.4 * caption.length + 2 * MARGIN);
      height += CAPTION_HEIGHT;
    }
    const { shapes, box } = still(drawing);
    shapes.setAttribute("transform", `translate(${MARGIN - box.x} ${height - box.y})`);
    content.append(shapes);
    width = Math.ceil(Math.max(width, box.width + 2 * MARGIN));
    height = Math.ceil(height + box.height + MARGIN);
  }
  const root = make("svg", { width, height, viewBox: `0 0 ${width} ${height}` });
  root.append(
    make("title", {}, title),
    make("style", {}, await styleSheet()),
    make("rect", { width, height, fill: "#fff" }),
    content,
  );
  return { svg: `${new XMLSerializer().serializeToString(root)}\n`, width, height };
}

function make(name: string, attributes: Record<string, string | number>, text = ""): Element {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, `${value}`);
  element.textContent = printable(text);
  return element;
}

/** Reads styles and size from a twin that stands beside the drawing, at rest and in light colours. */
function still(drawing: SVGSVGElement) {
  const twin = drawing.cloneNode(true) as SVGSVGElement;
  twin.style.colorScheme = "light";
  for (const it of twin.querySelectorAll(".leaving, title")) it.remove();
  for (const it of twin.querySelectorAll(".twin, .pointed")) it.classList.remove("twin", "pointed");
  for (const it of twin.querySelectorAll(".world, .headings")) it.removeAttribute("style");
  drawing.after(twin);
  try {
    for (const animation of twin.getAnimations({ subtree: true })) animation.finish();
    return { shapes: flatten(twin, undefined), box: twin.getBBox() };
  } finally {
    twin.remove();
  }
}

/** A copy whose looks are all in attributes, which drawing programs understand best. */
function flatten(element: Element, outer: CSSStyleDeclaration | undefined): Element {
  const style = getComputedStyle(element);
  const copy = make(outer ? element.localName : "g", {});
  for (const { name, value } of outer ? element.attributes : []) {
    if (GEOMETRY.test(name)) copy.setAttribute(name, value);
  }
  for (const name of INHERITED) {
    const value = style.getPropertyValue(name);
    if (value !== outer?.getPropertyValue(name)) copy.setAttribute(name, value);
  }
  const own = {
    display: "inline",
    opacity: "1",
    "text-decoration-line": "none",
  };
  for (const [name, initial] of outer ? Object.entries(own) : []) {
    const value = style.getPropertyValue(name);
    if (value !== initial) copy.setAttribute(name.replace("-line", ""), value);
  }
  if (style.translate !== "none") {
    copy.setAttribute("transform", `translate(${style.translate.replaceAll("px", "")})`);
  }
  if (element.localName === "text") copy.setAttribute("dominant-baseline", style.dominantBaseline);
  for (const kid of element.childNodes) {
    copy.append(kid instanceof Element ? flatten(kid, style) : printable(kid.textContent ?? ""));
  }
  return copy;
}

async function styleSheet(): Promise<string> {
  const rules = "text { white-space: pre; font-variant-ligatures: none }";
  const response = await fetch(fontUrl).catch(() => undefined);
  // Without the font, another monospaced one fits the same boxes.
  if (!response?.ok) return rules;
  const bytes = new Uint8Array(await response.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (it) => String.fromCharCode(it)).join(""));
  return `${rules} @font-face { font-family: "JetBrains Mono"; font-weight: 100 800; src: url(data:font/woff2;base64,${base64}) }`;
}

export async function rasterise({ svg, width, height }: Picture): Promise<Blob> {
  const scale = Math.min(
    PNG.scale,
    PNG.side / Math.max(width, height),
    Math.sqrt(PNG.area / (width * height)),
  );
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

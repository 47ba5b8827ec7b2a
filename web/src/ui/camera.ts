/** Where a drawing sits in its frame: fitted if it stays legible, else following a point of interest. */

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** A translation in pixels, and a scale. */
export interface Camera extends Point {
  k: number;
}

/** The scales between which a drawing is fitted, at the page's smallest type size. */
const SMALLEST = 0.68;
const LARGEST = 1.3;
/** The scale of a drawing that is too large to fit. */
const CROPPED = 0.8;
/** The share of the frame, at each side, in which a followed point is not left. */
const MARGIN = 0.25;

export function fitScale(drawing: Size, frame: Size, typeScale: number): number {
  return Math.min(frame.width / drawing.width, frame.height / drawing.height, LARGEST * typeScale);
}

export function legibleScale(drawing: Size, frame: Size, typeScale: number): number {
  const fitted = fitScale(drawing, frame, typeScale);
  return fitted >= SMALLEST * typeScale ? fitted : CROPPED * typeScale;
}

/** Centres the drawing along an axis where it fits, and moves no further than it must elsewhere. */
export function follow(from: Camera, k: number, drawing: Size, frame: Size, focus: Point): Camera {
  const along = (offset: number, length: number, room: number, point: number) => {
    if (length * k <= room) return (room - length * k) / 2;
    const inSight = clamp(offset, room * MARGIN - point * k, room * (1 - MARGIN) - point * k);
    const wanted = Math.abs(inSight - offset) > room / 4 ? room / 2 - point * k : inSight;
    return clamp(wanted, room - length * k, 0);
  };
  return {
    x: along(from.x, drawing.width, frame.width, focus.x),
    y: along(from.y, drawing.height, frame.height, focus.y),
    k,
  };
}

export const clamp = (value: number, least: number, most: number) =>
  Math.max(least, Math.min(most, value));

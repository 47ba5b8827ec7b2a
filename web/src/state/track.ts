/** An engine's steps, grouped by how much of the input it had consumed. That is what engines share. */

import type { EarleyScene, Phrase, StackScene } from "parsescope";

/** The steps from one shift or scan up to the next. */
export interface Stop {
  /** What was consumed to get here; nothing at the start of the text. */
  phrase: Phrase | undefined;
  /** The end of that phrase. */
  offset: number;
  first: number;
  last: number;
}

export interface Track {
  stops: Stop[];
  length: number;
  /** The parse goes on beyond the first or the last stop. */
  moreBefore: boolean;
  moreAfter: boolean;
  /** Each move of the cursor gives it other steps. */
  followsCursor?: boolean;
}

export function stackTrack({ steps, columns, cutShort }: StackScene): Track {
  const phrases = steps.map(({ column }) => columns[column]?.shifted);
  return group(phrases, cutShort);
}

export function earleyTrack({ lists, listCount }: EarleyScene): Track {
  const phrases = lists.flatMap(({ first, end, scanned }) =>
    Array.from({ length: end - first }, () => scanned),
  );
  return group(phrases, (lists.at(-1)?.number ?? 0) + 1 < listCount);
}

/** The track of steps, given for each what had been consumed last when it was taken. */
export function group(phrases: (Phrase | undefined)[], moreAfter: boolean): Track {
  const stops: Stop[] = [];
  phrases.forEach((phrase, step) => {
    const offset = phrase?.span.to ?? 0;
    const stop = stops.at(-1);
    if (stop && stop.offset >= offset) stop.last = step;
    else stops.push({ phrase, offset, first: step, last: step });
  });
  return { stops, length: phrases.length, moreBefore: (stops[0]?.offset ?? 0) > 0, moreAfter };
}

/** The last stop at or before `offset`, or failing that the first. */
export function stopAt({ stops }: Track, offset: number): Stop | undefined {
  return stops.findLast((stop) => stop.offset <= offset) ?? stops[0];
}

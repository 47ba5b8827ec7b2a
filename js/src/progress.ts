/** Reports from work that is still going on. */

import { report_progress } from "../pkg/parsescope.js";
import { checkReady } from "./init.js";

export interface Progress {
  /** What is counted, in the plural: "LR states". */
  unit: string;
  used: number;
  /** Past this, the work is given up. It may well end sooner. */
  limit: number;
}

/**
 * Has `listener` called a few times a second during long work, in the middle of the call that does
 * it. It must not use the package. Without a listener, the reports stop.
 */
export function onProgress(listener?: (progress: Progress) => void): void {
  checkReady();
  report_progress(
    listener && ((unit: string, used: number, limit: number) => listener({ unit, used, limit })),
  );
}

/** Asks a worker, once, for the whole of something that a view holds only a part of. */

import type { Remote } from "comlink";
import { Lane } from "../worker/lane";
import { isRefused, type Refused } from "../worker/refusal";
import type { Service } from "../worker/service";

export function askOnce<Result>(
  ask: (service: Remote<Service>) => Promise<Result | Refused>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const lane = new Lane(async (service) => {
      const result = await ask(service);
      return () => {
        lane.stop();
        if (isRefused(result)) reject(new Error(result.refusal));
        else resolve(result);
      };
    });
    lane.health.subscribe((health) => {
      if (health.kind === "failed") reject(new Error(health.message));
    });
    lane.request();
  });
}

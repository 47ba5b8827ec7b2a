/** Loads the wasm before each file of tests. */

import { setTimeout } from "node:timers/promises";
import { init } from "parsescope";
import { beforeEach } from "vitest";

await init();

// Vitest fails a worker that reads none of its messages for a minute, as a run of synchronous tests would.
beforeEach(() => setTimeout(1));

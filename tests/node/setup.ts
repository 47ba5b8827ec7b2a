/** Loads the wasm before each file of tests. */

import { init } from "parsescope";

await init();

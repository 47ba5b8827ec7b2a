/** What a worker does for the page. Each workspace brings functions of its own. */

import { init, onProgress } from "parsescope";
import * as bottomUp from "./services/bottom-up";
import * as exporting from "./services/export";
import * as fragment from "./services/fragment";
import * as grammar from "./services/grammar";
import * as parse from "./services/parse";
import * as practice from "./services/practice";
import * as tests from "./services/tests";
import * as topDown from "./services/top-down";

export const service = {
  async start(wasm: WebAssembly.Module) {
    await init(wasm);
    onProgress((progress) => postMessage({ progress }));
  },
  ...parse,
  ...topDown,
  ...grammar,
  ...bottomUp,
  ...fragment,
  ...tests,
  ...practice,
  ...exporting,
};

export type Service = typeof service;

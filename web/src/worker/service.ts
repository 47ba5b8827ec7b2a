/** What a worker does for the page. Each workspace brings functions of its own. */

import { init } from "parsescope";
import * as parse from "./services/parse";

export const service = {
  start: (wasm: WebAssembly.Module) => init(wasm),
  ...parse,
};

export type Service = typeof service;

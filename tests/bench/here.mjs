/** Paths in the benchmarks' folder. */

import { fileURLToPath } from "node:url";

export const here = (path = ".") => fileURLToPath(new URL(path, import.meta.url));

/** `npm run build`. With `-- --dev` the wasm keeps its assertions and builds much faster. */

import { nodePackages } from "./setup.mjs";
import { buildAll } from "./steps.mjs";

nodePackages();
buildAll({ release: !process.argv.includes("--dev") });

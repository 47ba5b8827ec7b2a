/** `npm start`: sets up, builds, and serves the site on localhost at the first free port. */

import { join } from "node:path";
import { nodePackages } from "./setup.mjs";
import { root, say } from "./shell.mjs";
import { buildAll } from "./steps.mjs";

nodePackages();
buildAll({ release: true });
const { preview } = await import("vite");
const server = await preview({ root: join(root, "web") });
say(`Parsescope is at ${server.resolvedUrls.local[0]} (Ctrl+C stops it)`);

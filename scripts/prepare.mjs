/** Builds the package when npm packs it or installs it from git. npm has installed the tools by now. */

import { buildAll } from "./steps.mjs";

buildAll({ release: true });

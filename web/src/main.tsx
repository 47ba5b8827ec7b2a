/** The page's entry point. */

import { render } from "preact";
import { App } from "./app/App";
import { startWork } from "./app/work";
import { acceptDrops } from "./editors/files";
import { restoreTheme } from "./state/theme";

restoreTheme();
startWork();
acceptDrops();
const host = document.getElementById("app");
if (host) render(<App />, host);

/** The page's entry point. */

import { render } from "preact";
import { App } from "./app/App";
import { startWork } from "./app/work";
import { acceptDrops } from "./editors/files";
import { keepOffline } from "./offline/register";
import { restoreTheme } from "./state/theme";

restoreTheme();
startWork();
acceptDrops();
keepOffline();
const host = document.getElementById("app");
if (host) render(<App />, host);

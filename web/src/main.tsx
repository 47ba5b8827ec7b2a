/** The page's entry point. */

import { render } from "preact";
import { App } from "./app/App";
import { openAddress } from "./app/scene";
import { restoreTheme } from "./state/theme";

restoreTheme();
openAddress(history.state);
addEventListener("popstate", ({ state }) => openAddress(state));
const host = document.getElementById("app");
if (host) render(<App />, host);

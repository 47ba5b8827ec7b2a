/** The page's entry point. */

import { render } from "preact";
import { App } from "./app/App";
import { isEmbedded } from "./app/mode";
import { startWork } from "./app/work";
import { acceptDrops } from "./editors/files";
import { keepOffline } from "./offline/register";
import { leaveStorageAlone } from "./state/storage";
import { restoreTheme } from "./state/theme";
import { OnDemand } from "./ui/OnDemand";

if (isEmbedded) leaveStorageAlone();
restoreTheme();
startWork();
acceptDrops();
if (!isEmbedded) keepOffline();
const host = document.getElementById("app");
const page = isEmbedded ? <OnDemand load={() => import("./embed/Embedded")} /> : <App />;
if (host) render(page, host);

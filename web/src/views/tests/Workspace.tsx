/** The workspace for holding a grammar to account: against inputs, and against another grammar. */

import { Cases } from "./Cases";
import { Comparing } from "./Comparing";
import "../shared.css";
import "./tests.css";

export function Workspace() {
  return (
    <div class="workspace">
      <div class="views tests-views">
        <Cases />
        <Comparing />
      </div>
    </div>
  );
}

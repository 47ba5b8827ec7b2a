/** The parse dag's panel: the drawing, and the buttons that step through the trees. */

import { glr, openChoice } from "../../state/input";
import { Toggle } from "../../ui/controls";
import { Panel } from "../Panel";
import { DagDrawing } from "./DagDrawing";
import { TreeStepper } from "./TreeStepper";

export function DagView() {
  const answer = glr.answer.value;
  const trees = answer?.views.trees ?? 0n;
  return (
    <Panel
      name="dag"
      title="Parse dag"
      lane={glr.lane}
      exports={async () => (await import("./exports")).dagExports()}
      controls={
        answer &&
        trees > 1 && (
          <>
            <TreeStepper index={answer.views.tree} trees={trees} />
            <Toggle
              label="Why?"
              hint="List the open choice points, and set their readings side by side"
              checked={openChoice.value !== null}
              onChange={(isOn) => {
                openChoice.value = isOn ? 0 : null;
              }}
            />
          </>
        )
      }
    >
      {answer && <DagDrawing answer={answer} />}
    </Panel>
  );
}

/** The parse dag's panel: the drawing, and the buttons that step through the trees. */

import { glr, openChoice, tree } from "../../state/input";
import { Toggle } from "../../ui/controls";
import { formatCount } from "../../ui/format";
import { IconButton } from "../../ui/Icon";
import { Panel } from "../Panel";
import { DagDrawing } from "./DagDrawing";

export function DagView() {
  const answer = glr.answer.value;
  const trees = answer?.views.trees ?? 0n;
  return (
    <Panel
      name="dag"
      title="Parse dag"
      lane={glr.lane}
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

function TreeStepper({ index, trees }: { index: bigint; trees: bigint | number }) {
  const move = (by: bigint) => {
    const next = tree.peek() + by;
    tree.value = typeof trees === "bigint" ? (next + trees) % trees : next < 0n ? 0n : next;
  };
  return (
    <div class="tree-stepper">
      <IconButton
        icon="back"
        label="Previous tree"
        disabled={trees === Infinity && index === 0n}
        onClick={() => move(-1n)}
      />
      <span>
        tree {formatCount(index + 1n)} of {trees === Infinity ? "∞" : formatCount(trees)}
      </span>
      <IconButton icon="on" label="Next tree" onClick={() => move(1n)} />
    </div>
  );
}

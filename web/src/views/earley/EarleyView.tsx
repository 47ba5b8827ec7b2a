/** The panel of Earley's lists, with its two switches and the count of items. */

import type { EarleyScene } from "parsescope";
import { earley, earleyOptions } from "../../state/input";
import { rest } from "../../state/timeline";
import { Toggle } from "../../ui/controls";
import { counted, formatCount } from "../../ui/format";
import { Panel } from "../Panel";
import { Lists } from "./Lists";

export function EarleyView() {
  const answer = earley.answer.value;
  const options = earleyOptions.value;
  const change = (changed: Partial<typeof options>) => {
    rest();
    earleyOptions.value = { ...options, ...changed };
  };
  const controls = (
    <>
      {answer && <p class="item-count">{countItems(answer.views, options.directorSets)}</p>}
      <Toggle
        label="Director sets"
        hint="Keep out predictions that cannot start with the next token"
        checked={options.directorSets}
        onChange={(directorSets) => change({ directorSets })}
      />
      <Toggle
        label="Leo"
        hint="Skip chains of completions, so that right recursion takes linear time"
        checked={options.leo}
        onChange={(leo) => change({ leo })}
      />
    </>
  );
  return (
    <Panel
      name="earley"
      title="Earley items"
      engine="earley"
      lane={earley.lane}
      exports={async () => (await import("./exports")).earleyExports()}
      controls={controls}
    >
      {answer && <Lists key={answer.language} answer={answer} />}
    </Panel>
  );
}

function countItems(scene: EarleyScene, isPruning: boolean): string {
  const { lists, listCount, itemCount, unprunedItemCount, totalItemCount } = scene;
  const here = counted(itemCount, "item");
  const unpruned = isPruning ? `, ${formatCount(unprunedItemCount)} without pruning` : "";
  if (lists.length === listCount) return here + unpruned;
  const total = `${formatCount(totalItemCount)} ${scene.isWhole ? "in all" : "so far"}`;
  return `${here} in these lists${unpruned} · ${total}`;
}

/** The moves of the last turn, each with the queue that it was made on. A click goes to that step. */

import type { CursorStep } from "parsescope";
import type { Subject } from "../../export/subject";
import { goToStep } from "../../state/timeline";
import { classes } from "../../ui/format";
import { useReveal } from "../../ui/reveal";
import { Scrolling } from "../../ui/Scrolling";
import { Panel } from "../Panel";
import type { Lowered } from "../top-down/lowered";
import { labelOf, moveText } from "./sentence";
import { cursorEngine, followed, type Turn, turn } from "./state";

export function MovesView() {
  return (
    <Panel name="cursor-moves" title="Moves" lane={followed.lane} exports={exportMoves}>
      {turn.value && <Moves turn={turn.value} />}
    </Panel>
  );
}

function exportMoves(): Subject[] {
  const shown = turn.peek();
  if (!shown) return [];
  const { scene, lowered } = shown;
  const rows = scene.steps.map((it) => [
    queueText(it, lowered),
    moveText(it, lowered).join(" ").trim(),
  ]);
  return [{ title: "Moves", table: () => ({ head: ["Queue", "Move"], rows }) }];
}

const queueText = ({ queue }: CursorStep, lowered: Lowered) =>
  queue.map((it) => (it.shape === "token" ? "" : "△") + labelOf(it, lowered)).join(" ");

function Moves({ turn }: { turn: Turn }) {
  const { scene, lowered } = turn;
  const now = cursorEngine.step.value;
  const box = useReveal<HTMLDivElement>(".now", [now, turn]);
  return (
    <Scrolling ref={box}>
      <table class="moves cursor-moves">
        <thead>
          <tr>
            <th>Queue</th>
            <th>Move</th>
          </tr>
        </thead>
        <tbody>
          {scene.steps.map((step, index) => {
            const [move, object] = moveText(step, lowered);
            return (
              <tr
                key={index}
                class={classes(index === now && "now", index > now && "to-come")}
                onClick={() => goToStep(index, cursorEngine.name)}
              >
                <td>{queueText(step, lowered)}</td>
                <td class={`move-${step.action.kind}`} title={`${move} ${object}`}>
                  {move} {object}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </Scrolling>
  );
}

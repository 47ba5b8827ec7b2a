/** A workspace while it is practised: the exercise takes the place of all its views. */

import { useLayoutEffect } from "preact/hooks";
import { language } from "../state/grammar";
import { loadCount } from "../state/input";
import { rest } from "../state/timeline";
import { Segments } from "../ui/controls";
import { areKept } from "./answers";
import { type Exercise, exercise, PracticeButton, type PracticeProps } from "./mode";
import { SheetExercise } from "./SheetExercise";
import { Ll1Steps, LrKinds, LrSteps } from "./StepsExercise";
import "./practice.css";

/** Each rule and each terminal is a button, in every row. */
const MOST = { rules: 100, terminals: 60 };

const LABELS: Record<Exercise, string> = {
  first: "FIRST",
  follow: "FOLLOW",
  "ll1-table": "LL(1) table",
  "ll1-steps": "Next step",
  "lr-steps": "Next step",
};

export function Practice({ offered, shown }: PracticeProps) {
  // The editors would light the rule and the text of the timeline's step.
  useLayoutEffect(rest, [loadCount.value]);
  const rules = (language.value?.outline.rules.length ?? 1) - 1;
  const terminals = (language.value?.terminals.length ?? 1) - 1;
  return (
    <div class="workspace practice">
      <div class="practice-bar">
        <b>Practice</b>
        {offered.length > 1 && (
          <Segments
            label="Exercise"
            value={shown}
            options={offered.map((value) => ({ value, label: LABELS[value] }))}
            onChange={(value) => {
              exercise.value = value;
            }}
          />
        )}
        {shown === "lr-steps" && <LrKinds />}
        {areKept.value && (
          <span class="remark">Your answers stay in this browser, not in links.</span>
        )}
        <PracticeButton opens={null} />
      </div>
      {rules > MOST.rules || terminals > MOST.terminals ? (
        <p class="empty">
          Practice takes a grammar of up to {MOST.rules} rules and {MOST.terminals} terminals. This
          one has {rules} and {terminals}.
        </p>
      ) : (
        <div class="views practice-views">
          {shown === "ll1-steps" ? (
            <Ll1Steps />
          ) : shown === "lr-steps" ? (
            <LrSteps />
          ) : (
            <SheetExercise key={shown} kind={shown} />
          )}
        </div>
      )}
    </div>
  );
}

/** One panel for the views that are looked at one at a time. */

import * as v from "valibot";
import { language } from "../../state/grammar";
import { setting } from "../../state/setting";
import { Segments } from "../../ui/controls";
import { Panel } from "../Panel";
import { Code, codeQuery } from "./Code";
import { Completed, completedQuery } from "./Completed";
import { Derivation, derived, exportDerivation } from "./Derivation";
import { Diagrams, diagramsQuery, exportDiagrams } from "./Diagrams";

const DETAILS = {
  diagrams: {
    label: "Diagrams",
    title: "Transition diagrams",
    View: Diagrams,
    lane: diagramsQuery.lane,
    exports: exportDiagrams,
  },
  code: { label: "Code", title: "Recursive descent", View: Code, lane: codeQuery.lane },
  derivation: {
    label: "Derivation",
    title: "Derivation",
    View: Derivation,
    lane: derived.lane,
    exports: exportDerivation,
  },
  completed: {
    label: "Completed",
    title: "Completed grammar",
    View: Completed,
    lane: completedQuery.lane,
  },
};
const NAMES = ["diagrams", "code", "derivation", "completed"] as const;

/** Until one is chosen, an incomplete grammar shows its completion. */
const detail = setting("detail", v.nullable(v.picklist(NAMES)), null);

export function DetailView() {
  const isIncomplete = language.value?.outline.isIncomplete;
  const names = NAMES.filter((it) => it !== "completed" || isIncomplete);
  const name = names.find((it) => it === (detail.value ?? "completed")) ?? "diagrams";
  const { label: _, View, ...panel } = DETAILS[name];
  const controls = (
    <Segments
      label="What this panel shows"
      value={name}
      options={names.map((value) => ({ value, label: DETAILS[value].label }))}
      onChange={(value) => {
        detail.value = value;
      }}
    />
  );
  return (
    <Panel name="detail" controls={controls} {...panel}>
      <View />
    </Panel>
  );
}

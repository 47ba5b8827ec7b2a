/** The workspace for the grammar itself: its sets, its faults, its sentences and its rewriting. */

import { useLayoutEffect } from "preact/hooks";
import { OrPractice } from "../../practice/mode";
import { position, rest } from "../../state/timeline";
import { Timeline } from "../timeline/Timeline";
import { DiagnosisView } from "./DiagnosisView";
import { roundsEngine } from "./rounds";
import { SentencesView } from "./SentencesView";
import { SetsView } from "./SetsView";
import { TransformView } from "./TransformView";
import "./grammar.css";

export function Workspace() {
  return (
    <OrPractice offered={["first", "follow"]}>
      <Views />
    </OrPractice>
  );
}

function Views() {
  // A place in the input means nothing to the rounds, nor a round to the parsers.
  useLayoutEffect(() => {
    const isOurs = () => position.peek()?.engine === roundsEngine.name;
    if (!isOurs()) rest();
    return () => isOurs() && rest();
  }, []);
  return (
    <div class="workspace">
      <div class="views grammar-views">
        <SetsView />
        <DiagnosisView />
        <TransformView />
        <SentencesView />
      </div>
      <Timeline engines={[roundsEngine]} />
    </div>
  );
}

/** The leftmost or the rightmost derivation of the chosen tree. */

import type { SententialForm } from "parsescope";
import * as v from "valibot";
import { tree } from "../../state/input";
import type { Language } from "../../state/language";
import { pointing } from "../../state/pointer";
import { setting } from "../../state/setting";
import { position } from "../../state/timeline";
import { Segments } from "../../ui/controls";
import { classes, counted, formatCount } from "../../ui/format";
import { Prose } from "../../ui/Prose";
import { useReveal } from "../../ui/reveal";
import { Scrolling } from "../../ui/Scrolling";
import { isRefused } from "../../worker/refusal";
import { TreeStepper } from "../dag/TreeStepper";
import { derivationExports } from "./exports";
import { loweredMirror } from "./lowered";
import { mode, trace, traceEngine } from "./state";

const rightmost = setting("rightmost", v.boolean(), false);

/** Where the workspace's parser declines the grammar, the tree is GLR's. */
export const derived = loweredMirror(
  () => ({ engine: mode.value === "backtrack" ? "backtrack" : "ll1" }),
  [tree, rightmost],
  async (service, update) => service.derivationViews(update, tree.peek(), rightmost.peek()),
);

/** How many steps of the leftmost derivation the parser has made for good. */
function stepsMade(): number | undefined {
  if (!trace.value || !position.value || trace.value.scene.stepsBefore > 0) return undefined;
  const { scene, lowered } = trace.value;
  const made = scene.steps
    .slice(0, traceEngine.step.value + 1)
    .filter(
      ({ action, undone }) =>
        action.kind === "predict" &&
        undone === undefined &&
        !lowered.isHelper(lowered.lhs(action.rule)),
    );
  return made.length;
}

export function Derivation() {
  const answer = derived.answer.value;
  const now = rightmost.value ? undefined : stepsMade();
  const box = useReveal<HTMLDivElement>(".now", [now, answer]);
  if (!answer) return null;
  const { found, lowered } = answer.views;
  if (isRefused(found)) {
    return (
      <p class="empty">
        <Prose text={found.refusal} />
      </p>
    );
  }
  const { scene, engine, trees } = found;
  const language = engine === "glr" ? answer.language : lowered;
  const shown = (scene?.forms.length ?? 1) - 1;
  return (
    <div class="column">
      {scene ? (
        <Scrolling ref={box}>
          <ol
            class="derivation"
            aria-label={`${found.rightmost ? "Rightmost" : "Leftmost"} derivation`}
          >
            {scene.forms.map((form, step) => (
              <Form key={step} form={form} language={language} isNow={step === now} />
            ))}
          </ol>
        </Scrolling>
      ) : (
        <p class="empty">The input is no sentence, so it has no derivation.</p>
      )}
      <footer class="detail-footer">
        <Segments
          label="The nonterminal that each step replaces"
          value={rightmost.value}
          options={[
            { value: false, label: "Leftmost" },
            { value: true, label: "Rightmost" },
          ]}
          onChange={(value) => {
            rightmost.value = value;
          }}
        />
        <span class="remark">
          {scene && shown < scene.stepCount && `the first ${formatCount(shown)} of `}
          {scene && counted(scene.stepCount, "step")}
        </span>
        {trees > 1 && <TreeStepper index={found.tree} trees={trees} />}
      </footer>
    </div>
  );
}

export function exportDerivation() {
  const answer = derived.answer.peek();
  const found = answer?.views.found;
  if (!answer || !found || isRefused(found) || !found.scene) return [];
  const language = found.engine === "glr" ? answer.language : answer.views.lowered;
  return derivationExports(found.scene, language, found.rightmost);
}

function Form({
  form,
  language,
  isNow,
}: {
  form: SententialForm;
  language: Language;
  isNow: boolean;
}) {
  const {
    rule,
    symbols,
    added: [from, to],
    next,
    cut,
  } = form;
  const isAdded = (place: number) => rule !== undefined && from <= place && place < to;
  return (
    <li class={classes(isNow && "now")} {...pointing({ rule: rule && language.pointedRule(rule) })}>
      <span class="derives">{rule !== undefined && "⇒"}</span>
      <span class="form">
        {cut[0] && "… "}
        {symbols.map((symbol, place) => (
          <span key={place}>
            {place > 0 && " "}
            <span class={classes(isAdded(place) && "added", place === next && "next")}>
              {language.name(symbol)}
            </span>
          </span>
        ))}
        {symbols.length === 0 && "ε"}
        {cut[1] && " …"}
      </span>
      <span class="by">{rule !== undefined && language.ruleText(rule)}</span>
    </li>
  );
}

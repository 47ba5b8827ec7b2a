/** Transformations: choose one, see what it would change, apply it, and take it back. */

import { computed } from "@preact/signals";
import { TRANSFORMS, type TransformKind } from "parsescope";
import { useMemo } from "preact/hooks";
import * as v from "valibot";
import { grammarText, language } from "../../state/grammar";
import { setting } from "../../state/setting";
import { Prose } from "../../ui/Prose";
import { Query } from "../../worker/query";
import { isRefused } from "../../worker/refusal";
import { Panel } from "../Panel";
import { applyGrammar, canUndo, undoGrammar } from "./applied";
import { Preview } from "./Preview";

/** What each is called, what it says if there is nothing to do, and whether it takes a symbol. */
const KINDS: Record<TransformKind, [string, string, ("may" | "must")?]> = {
  "remove-left-recursion": [
    "Remove left recursion",
    "There is no left recursion to remove.",
    "may",
  ],
  "left-factor": ["Left-factor", "No two alternatives begin with the same symbol.", "may"],
  "remove-useless": ["Remove useless symbols", "Every rule is in the derivation of some sentence."],
  "remove-empty": ["Remove empty rules", "There is no empty rule to remove."],
  "remove-units": ["Remove unit rules", "No right side is a single nonterminal."],
  inline: ["Inline a symbol", "No rule there mentions this symbol.", "must"],
  "separate-empty": ["Separate ε", "This symbol has no empty rule to set apart.", "must"],
  "chomsky-normal-form": ["Chomsky normal form", "The rules are in this form already."],
};

const choice = setting(
  "transform",
  v.object({
    kind: v.picklist(TRANSFORMS),
    symbol: v.optional(v.string()),
    into: v.optional(v.string()),
  }),
  { kind: "remove-left-recursion" },
);

const names = computed(() => {
  const symbols = language.value?.outline.symbols ?? [];
  return symbols
    .filter(({ kind }) => kind === "nonterminal")
    .slice(1)
    .map(({ name }) => name);
});

const request = computed(() => {
  const { kind, symbol, into } = choice.value;
  const known = (name: string | undefined) => names.value.find((it) => it === name);
  const takes = KINDS[kind][2];
  return {
    kind,
    symbol: takes && (known(symbol) ?? (takes === "must" ? names.value.at(-1) : undefined)),
    into: kind === "inline" ? known(into) : undefined,
  };
});

const query = new Query(
  () => request.value,
  async (service, grammar, request) => service.grammarTransformed(grammar, request),
);

export function previewTransformation(kind: TransformKind): void {
  choice.value = { kind };
}

export function TransformView() {
  const answer = query.answer.value;
  const text = grammarText.value;
  const source = useMemo(() => text.toString(), [text]);
  const result = answer && !isRefused(answer.result) ? answer.result : undefined;
  const isCurrent = answer?.language.grammar.source === source && answer.request === request.value;
  function apply() {
    if (!result) return;
    applyGrammar(result.source, result.needsNotation ? answer?.language.notation : undefined);
  }
  const controls = (
    <>
      <button type="button" class="button" disabled={!canUndo.value} onClick={undoGrammar}>
        Undo
      </button>
      <button
        type="button"
        class="button"
        disabled={!isCurrent || !result?.changed}
        onClick={apply}
      >
        Apply
      </button>
    </>
  );
  return (
    <Panel name="transform" title="Transform" lane={query.lane} controls={controls}>
      {answer && (
        <div class="column">
          <Menus />
          {result?.changed ? (
            <Preview
              before={answer.language.grammar.source}
              after={result.source}
              notes={result.notes}
            />
          ) : (
            <p class="empty">
              <Prose
                text={
                  isRefused(answer.result) ? answer.result.refusal : KINDS[answer.request.kind][1]
                }
              />
            </p>
          )}
        </div>
      )}
    </Panel>
  );
}

function Menus() {
  const { kind, symbol, into } = request.value;
  const takes = KINDS[kind][2];
  const options = useMemo(
    () =>
      names.value.map((name) => (
        <option key={name} value={name}>
          {name}
        </option>
      )),
    [names.value],
  );
  const choose = (part: "symbol" | "into") => (event: { currentTarget: HTMLSelectElement }) => {
    choice.value = { ...choice.value, [part]: event.currentTarget.value || undefined };
  };
  return (
    <div class="transform-menus">
      <select
        aria-label="Transformation"
        value={kind}
        onChange={({ currentTarget }) =>
          previewTransformation(TRANSFORMS[currentTarget.selectedIndex] ?? kind)
        }
      >
        {TRANSFORMS.map((it) => (
          <option key={it} value={it}>
            {KINDS[it][0]}
          </option>
        ))}
      </select>
      {takes && (
        <select aria-label="Symbol" value={symbol ?? ""} onChange={choose("symbol")}>
          {takes === "may" && <option value="">everywhere</option>}
          {options}
        </select>
      )}
      {kind === "inline" && (
        <>
          into
          <select aria-label="Into" value={into ?? ""} onChange={choose("into")}>
            <option value="">all other rules</option>
            {options}
          </select>
        </>
      )}
    </div>
  );
}

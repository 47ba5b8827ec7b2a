/** The input of an incremental parse: old subtrees and new tokens, and what became of each. */

import type { Refusal, StackScene, StreamItem } from "parsescope";
import { useLayoutEffect, useRef } from "preact/hooks";
import { isTwin, pointed, pointing } from "../../state/pointer";
import { goToStep, position } from "../../state/timeline";
import { classes, shorten } from "../../ui/format";
import { revealInPanel } from "../../ui/reveal";
import type { Answer } from "../../worker/mirror";
import type { GlrViews } from "../../worker/services/parse";
import { glrEngine } from "../engines";

const REASONS: Record<Refusal, string> = {
  changed: "changed",
  otherState: "other state",
  rightContext: "right context changed",
  nonDeterministic: "built non-deterministically",
  severalParsers: "several parsers alive",
};

/** Deeper items are indented no further, or their text would have no room. */
const MOST_INDENT = 8;

export function Stream({ answer: { views, language } }: { answer: Answer<GlrViews> }) {
  const scene = views.stack;
  const now = glrEngine.step.value;
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    const next = list.current?.querySelector(".current, .fate-waiting");
    if (position.peek()) revealInPanel(next);
  }, [now, scene]);
  return (
    <div class="stream">
      <h3>Stream of subtrees</h3>
      <ol ref={list} aria-label="Stream of subtrees">
        {inTextOrder(scene.stream, now).map(({ item, index, depth }) => {
          const { phrase, step } = item;
          const [kind, fate] = fateOf(item, scene, now);
          const name = language.nameOf(phrase);
          const isCurrent = position.value && step === now;
          const twin = isTwin(pointed.value, phrase, []);
          return (
            <li key={index} class={classes(`fate-${kind}`, isCurrent && "current", twin && "twin")}>
              <button
                type="button"
                style={{ "--depth": Math.min(depth, MOST_INDENT) }}
                onClick={() => step !== undefined && goToStep(step, "glr")}
                {...pointing(phrase)}
              >
                <code class="symbol">{shorten(name, 14)}</code>{" "}
                <code class="excerpt">{name !== phrase.text && shorten(phrase.text, 30)}</code>{" "}
                <span class="fate">{fate}</span>
              </button>
            </li>
          );
        })}
      </ol>
    </div>
  );
}

/** The items that the parser has been given by step `now`, each under the one that it came from. */
function inTextOrder(stream: readonly StreamItem[], now: number) {
  const kids = new Map<number | undefined, number[]>();
  stream.forEach(({ parent, relexed }, index) => {
    if (!relexed) kids.set(parent, [...(kids.get(parent) ?? []), index]);
  });
  const under = (parent: number | undefined, depth: number) =>
    (kids.get(parent) ?? []).map((index) => ({ index, depth })).reverse();
  const rows: { item: StreamItem; index: number; depth: number }[] = [];
  const pending = under(undefined, 0);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const item = stream[next.index];
    if (!item) continue;
    rows.push({ ...next, item });
    if ((item.step ?? Infinity) <= now) pending.push(...under(next.index, next.depth + 1));
  }
  // A new token comes from no subtree, so it goes where its text is.
  for (const [index, item] of stream.entries()) {
    if (!item.relexed) continue;
    const before = rows.findLastIndex((row) => row.item.phrase.span.from < item.phrase.span.to);
    rows.splice(before + 1, 0, { item, index, depth: rows[before]?.depth ?? 0 });
  }
  return rows;
}

function fateOf({ step, relexed }: StreamItem, { steps }: StackScene, now: number) {
  const action = step !== undefined && step <= now ? steps[step]?.action : undefined;
  if (!action) return ["waiting", relexed ? "new token" : ""];
  if (action.kind === "breakDown") return ["broken", `broken down: ${REASONS[action.reason]}`];
  if (action.kind === "reuse") return ["reused", "shifted whole"];
  return relexed ? ["new", "new token, shifted"] : ["shifted", "shifted"];
}

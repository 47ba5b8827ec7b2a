/** The input's pane: its editor, the verdict, and what the last edit cost. */

import { computed } from "@preact/signals";
import type { InputError } from "parsescope";
import { grammarIsBroken } from "../state/grammar";
import { type InputViews, inputText, shownParser } from "../state/input";
import { Key } from "../ui/Canvas";
import { classes, counted, formatCount, formatTime, quote, shorten } from "../ui/format";
import { Icon } from "../ui/Icon";
import { paused } from "../worker/strain";
import { OpenButton } from "./files";
import { inputEditor } from "./input";
import { Offers } from "./Offers";
import { Editor, Problems } from "./parts";

const isLong = computed(() => inputText.value.lines > 3 || inputText.value.length > 150);
const hasLines = computed(() => inputText.value.lines > 1);

export function InputPane() {
  const answer = shownParser.value.answer.value;
  const views = answer?.views;
  const health = shownParser.value.lane.health.value.kind;
  const excuse = paused.value
    ? "Paused"
    : grammarIsBroken.value
      ? "Waiting for a grammar without errors"
      : { well: undefined, slow: "Parsing…", stopped: "Stopped", failed: "Not parsed" }[health];
  const shown = excuse ? undefined : views;
  return (
    <div class={classes("panel pane-input", isLong.value && "long", hasLines.value && "lines")}>
      <header class="panel-header">
        <h2>Input</h2>
        {shown?.marks && (
          <ul class="legend">
            <Key kind="template">template</Key>
            <Key kind="erring">error</Key>
            <Key kind="displaced">displaced</Key>
          </ul>
        )}
        {shown?.edited && !shown.marks && (
          <ul class="legend">
            <Key kind="text-reused">reused</Key>
            <Key kind="text-rebuilt">rebuilt</Key>
            <Key kind="text-new">new</Key>
          </ul>
        )}
        <OpenButton target="input" />
      </header>
      <Editor view={inputEditor} />
      <footer class="pane-footer">
        <div role="status">
          <p class={classes("verdict", shown && (shown.accepted ? "accepted" : "rejected"))}>
            {shown && <Icon name={shown.accepted ? "check" : "cross"} />}
            {shown ? describeVerdict(shown) : (excuse ?? "Loading…")}
          </p>
          {shown && <p class="work">{describeWork(shown)}</p>}
        </div>
        <Problems
          view={inputEditor}
          severity="error"
          diagnostics={shown?.errors.map(withStretch) ?? []}
        />
        {shown?.continuation && answer && (
          <Offers continuation={shown.continuation} language={answer.language} />
        )}
        {shown && shown.unincorporated.length > 0 && (
          <p class="held-back">
            <span class="key key-unincorporated" aria-hidden="true" /> marks edits that are not
            incorporated yet.
          </p>
        )}
      </footer>
    </div>
  );
}

function describeVerdict({ accepted, trees, errors, hasMoreErrors }: InputViews): string {
  const count = errors.length > 1 ? ` · ${errors.length}${hasMoreErrors ? "+" : ""} errors` : "";
  return `${accepted ? "Accepted" : "Rejected"} · ${counted(trees, "tree")}${count} `;
}

/** Adds the text that proves the error, where that says more than its token does. */
function withStretch(error: InputError): InputError {
  const { stretch, from, to, message } = error;
  if (!stretch || stretch.atStart || stretch.from >= from || from === to) return error;
  return {
    ...error,
    message: `${message} No sentence holds ${quote(shorten(stretch.excerpt, 40))}.`,
  };
}

function describeWork({ work, edited, accepted }: InputViews): string {
  const { nodesReused, nodesRebuilt, nodesNew, tokensRelexed, milliseconds } = work;
  const time = formatTime(milliseconds);
  const extent = accepted ? "" : " to the first error";
  if (!edited) return `${counted(tokensRelexed, "token")}${extent} · ${time}`;
  // Rounding down never claims that everything was reused when it was not.
  const share =
    Math.floor((1000 * nodesReused) / (nodesReused + nodesRebuilt + nodesNew || 1)) / 10;
  const percent = formatCount(share < 99 ? Math.floor(share) : share);
  return `${percent}% of nodes reused · ${counted(tokensRelexed, "token")} relexed · ${time}`;
}

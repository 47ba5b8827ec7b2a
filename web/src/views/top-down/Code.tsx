/** The generated recursive-descent parser, with the line that the present step is on. */

import { type Program, TARGETS } from "parsescope";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import * as v from "valibot";
import { END } from "../../state/language";
import { setting } from "../../state/setting";
import { position } from "../../state/timeline";
import { Segments } from "../../ui/controls";
import { download } from "../../ui/download";
import { Prose } from "../../ui/Prose";
import { Query } from "../../worker/query";
import { isRefused } from "../../worker/refusal";
import { type Lines, Listing } from "./listing";
import { type Trace, trace, traceEngine } from "./state";

const FILES = {
  c: { label: "C", name: "parser.c" },
  python: { label: "Python", name: "parser.py" },
  javascript: { label: "JavaScript", name: "parser.mjs" },
};

const target = setting("target", v.picklist(TARGETS), "c");

export const codeQuery = new Query(
  () => target.value,
  async (service, grammar, target) => service.generatedParser(grammar, target),
);

export function Code() {
  const answer = codeQuery.answer.value;
  if (!answer) return null;
  const { result, request, language } = answer;
  if (isRefused(result)) {
    return (
      <p class="empty">
        <Prose text={`No parser can be written. ${result.refusal}`} />
      </p>
    );
  }
  const run = trace.value;
  const follows = run && !run.backtracks && run.lowered.grammar.source === language.grammar.source;
  const lines = follows ? linesAt(result, run, traceEngine.step.value) : undefined;
  return (
    <div class="column">
      <Source program={result} lines={lines} />
      <footer class="detail-footer">
        <Segments
          label="Language"
          value={target.value}
          options={TARGETS.map((value) => ({ value, label: FILES[value].label }))}
          onChange={(value) => {
            target.value = value;
          }}
        />
        <span class="remark">{lines?.hasStopped && "It stops at the first error."}</span>
        <button
          type="button"
          class="button"
          onClick={() => download(FILES[request].name, result.source)}
        >
          Download
        </button>
      </footer>
    </div>
  );
}

function Source({ program, lines }: { program: Program; lines: Lines | undefined }) {
  const host = useRef<HTMLDivElement>(null);
  const listing = useMemo(() => new Listing("Generated parser"), []);
  useLayoutEffect(() => host.current?.append(listing.view.dom), []);
  useEffect(() => () => listing.view.destroy(), []);
  useLayoutEffect(() => {
    listing.show(program.source);
    // The functions are what there is to read, and they come after the declarations.
    listing.reveal(Math.max(0, (program.rules.find((it) => it.length > 0)?.[0] ?? 0) - 5), "start");
  }, [program]);
  const isStepping = position.value !== undefined;
  useLayoutEffect(() => {
    listing.light(lines);
    if (lines && isStepping) listing.reveal(lines.now, "center");
  }, [program, isStepping, JSON.stringify(lines)]);
  return <div class="editor listing" ref={host} />;
}

function linesAt(program: Program, { scene, errors }: Trace, now: number) {
  const failure = scene.steps.findIndex(({ action }) => action.kind === "error");
  const step = scene.steps[failure < 0 ? now : Math.min(now, failure)];
  const opensAfterError =
    (scene.steps[0]?.lookahead.span.from ?? 0) > (errors[0]?.from ?? Infinity);
  if (!step || opensAfterError) return undefined;
  const {
    action,
    stack: [top = END],
    node = -1,
  } = step;

  /** The line that calls or matches a node, and those of the calls that it is within. */
  const calls: number[] = [];
  for (
    let origin = scene.nodes[node]?.origin;
    origin;
    origin = scene.nodes[origin.parent]?.origin
  ) {
    calls.push(program.rules[origin.rule]?.[origin.position + 1] ?? 0);
  }
  const line =
    action.kind === "predict"
      ? program.rules[action.rule]?.[0]
      : (program.failures[top] ?? calls[0]);
  return line === undefined ? undefined : { now: line, calls, hasStopped: action.kind === "error" };
}

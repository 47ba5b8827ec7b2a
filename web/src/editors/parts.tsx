/** What both editors' panes are built from. */

import type { EditorView } from "@codemirror/view";
import type { Fix, Warning } from "parsescope";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Prose } from "../ui/Prose";
import { reveal } from "./base";

export function Editor({ view }: { view: EditorView }) {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => host.current?.append(view.dom), [view]);
  return <div class="editor" ref={host} />;
}

interface ProblemsProps {
  view: EditorView;
  severity: "error" | "warning";
  diagnostics: readonly Warning[];
  onFix?(fix: Fix): void;
}

const MOST_PROBLEMS = 20;

/** Errors or warnings. A click on one goes to its place. */
export function Problems({ view, severity, diagnostics, onFix }: ProblemsProps) {
  if (diagnostics.length === 0) return null;
  return (
    <ul class={`problems problems-${severity}`} aria-label={`${severity}s`}>
      {diagnostics.slice(0, MOST_PROBLEMS).map((diagnostic) => (
        <li key={`${diagnostic.from} ${diagnostic.message}`}>
          <button type="button" onClick={() => reveal(view, diagnostic)}>
            <b>
              {severity === "warning" && "Warning "}
              {diagnostic.line}:{diagnostic.column}
            </b>{" "}
            <Prose text={diagnostic.message} />
          </button>
          {diagnostic.fix && (
            <button
              type="button"
              class="fix"
              onClick={() => diagnostic.fix && onFix?.(diagnostic.fix)}
            >
              <Prose text={diagnostic.fix.title} />
            </button>
          )}
        </li>
      ))}
      {diagnostics.length > MOST_PROBLEMS && <li>and {diagnostics.length - MOST_PROBLEMS} more</li>}
    </ul>
  );
}

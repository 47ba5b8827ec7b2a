/** Which parsers can take the grammar, whether it is ambiguous, and what is wrong with its symbols. */

import { signal } from "@preact/signals";
import type { Ambiguity, Fault, Table, TableKind, TransformKind } from "parsescope";
import { language } from "../../state/grammar";
import { lrKind } from "../../state/input";
import type { Language } from "../../state/language";
import { openWorkspace } from "../../state/layout";
import { classes, counted } from "../../ui/format";
import { Icon } from "../../ui/Icon";
import { Scrolling } from "../../ui/Scrolling";
import { Query } from "../../worker/query";
import { isRefused, type Refused } from "../../worker/refusal";
import { Panel } from "../Panel";
import { CLASS_NAMES } from "./classes";
import { MarkedRule } from "./MarkedRule";
import { SentenceButton } from "./SentencesView";
import { previewTransformation } from "./TransformView";

const STEPS = { usual: 2_000_000, further: 20_000_000 };
const MOST_RULES = 8;

/** What a fault is called, the words between the rules of its witness, and what removes it. */
const FAULTS: Record<Fault["kind"], [string, string, TransformKind]> = {
  unproductive: [
    "is unproductive: each of its rules needs a symbol that never ends",
    "and",
    "remove-useless",
  ],
  unreachable: ["is unreachable: no sentence uses it", "and", "remove-useless"],
  cycle: ["is on a cycle: it derives itself", "then", "remove-left-recursion"],
  nullAmbiguity: ["derives ε in more than one way", "and", "remove-empty"],
  directLeftRecursion: ["is directly left-recursive", "then", "remove-left-recursion"],
  indirectLeftRecursion: ["is indirectly left-recursive", "then", "remove-left-recursion"],
  hiddenLeftRecursion: [
    "has left recursion hidden behind nullable symbols",
    "then",
    "remove-left-recursion",
  ],
};

/** The grammar for which the user has asked for a longer search. */
const further = signal<Language | undefined>(undefined);

const query = new Query(
  () => (further.value === language.value ? STEPS.further : STEPS.usual),
  (service, grammar, steps) => service.grammarDiagnosis(grammar, steps),
);

export function DiagnosisView() {
  const answer = query.answer.value;
  return (
    <Panel name="diagnosis" title="Diagnosis" lane={query.lane}>
      {answer && (
        <Scrolling class="diagnosis">
          <ul class="badges" aria-label="Classes">
            {answer.result.tables.map(({ kind, table }) => (
              <Badge key={kind} kind={kind} table={table} />
            ))}
          </ul>
          <p class="ambiguity">
            <AmbiguityWords ambiguity={answer.result.ambiguity} />{" "}
            {answer.result.ambiguity.verdict === "unknown" && answer.request === STEPS.usual && (
              <button
                type="button"
                class="link"
                onClick={() => {
                  further.value = language.peek();
                }}
              >
                Search further
              </button>
            )}
          </p>
          <ul class="faults" aria-label="Faults">
            {answer.result.faults.map((fault) => (
              <FaultLine key={fault.kind + fault.symbol} fault={fault} language={answer.language} />
            ))}
            {answer.result.faults.length === 0 && (
              <li class="remark">No useless symbol, no cycle and no left recursion.</li>
            )}
            {answer.result.hasMoreFaults && <li class="remark">There are more.</li>}
          </ul>
        </Scrolling>
      )}
    </Panel>
  );
}

function Badge({ kind, table }: { kind: TableKind; table: Table | Refused }) {
  const open = () => {
    if (kind !== "ll1") lrKind.value = kind;
    openWorkspace(kind === "ll1" ? "top-down" : "bottom-up");
  };
  const isMember = !isRefused(table) && table.conflictCount === 0;
  return (
    <li>
      <button
        type="button"
        class={classes("badge", !isRefused(table) && (isMember ? "member-of" : "outside"))}
        title={isRefused(table) ? table.refusal : `Open the ${CLASS_NAMES[kind]} table`}
        onClick={open}
      >
        <b>
          {!isRefused(table) && <Icon name={isMember ? "check" : "cross"} />}
          {CLASS_NAMES[kind]}
        </b>{" "}
        <span>{standing(table)}</span>
      </button>
    </li>
  );
}

function standing(table: Table | Refused): string {
  if (isRefused(table)) return "too large";
  if (table.conflictCount > 0) return counted(table.conflictCount, "conflict");
  return table.settledCount > 0 ? "by precedence" : "no conflict";
}

function AmbiguityWords({ ambiguity }: { ambiguity: Ambiguity }) {
  switch (ambiguity.verdict) {
    case "ambiguous":
      return (
        <>
          <b>Ambiguous.</b> {ambiguity.shortest ? "A shortest" : "A"} sentence with more than one
          tree: <SentenceButton sentence={ambiguity.sentence} />
        </>
      );
    case "unambiguous": {
      const { table, byPrecedence } = ambiguity;
      const when = byPrecedence ? " once precedence is applied" : "";
      return (
        <>
          <b>Unambiguous.</b>{" "}
          {table
            ? `The ${CLASS_NAMES[table]} table has no conflict${when}, so no text has two trees.`
            : "The search met every case that there is, and no text has two trees."}
        </>
      );
    }
    case "unknown":
      return (
        <>
          <b>No ambiguity found</b> in sentences of up to {counted(ambiguity.length, "token")}. A
          longer one may have two trees.
        </>
      );
  }
}

function FaultLine({ fault, language }: { fault: Fault; language: Language }) {
  const [words, joint, remedy] = FAULTS[fault.kind];
  const rules = fault.witness.slice(0, MOST_RULES);
  return (
    <li>
      <code>{language.name(fault.symbol)}</code> {words}.{" "}
      <button type="button" class="link" onClick={() => previewTransformation(remedy)}>
        Preview a fix
      </button>
      <p class="remark">
        {fault.kind === "unreachable" &&
          (rules.length > 0 ? "Only useless rules mention it: " : "No rule mentions it.")}
        {rules.map(({ rule, dot }, place) => (
          <span key={place}>
            {place > 0 && ` ${joint} `}
            <MarkedRule
              language={language}
              rule={rule}
              places={fault.kind === "nullAmbiguity" ? [] : [dot]}
            />
          </span>
        ))}
        {fault.witness.length > rules.length && ", and so on"}
      </p>
    </li>
  );
}

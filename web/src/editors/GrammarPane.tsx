/** The grammar's pane: its editor, how it was read, and the plain rules that the parsers use. */

import { NOTATIONS } from "parsescope";
import { useState } from "preact/hooks";
import * as grammar from "../state/grammar";
import type { Language } from "../state/language";
import { pointing } from "../state/pointer";
import { rest } from "../state/timeline";
import { Toggle } from "../ui/controls";
import { counted } from "../ui/format";
import { HealthBanner } from "../ui/HealthBanner";
import { ExportMenu } from "./ExportMenu";
import { FilterSwitches } from "./FilterSwitches";
import { OpenButton } from "./files";
import { applyFix, grammarEditor } from "./grammar";
import { Editor, Problems } from "./parts";
import { Verdict } from "./Verdict";

const MOST_TERMINALS = 12;
/** About one line of the pane. */
const TERMINAL_CHARACTERS = 36;
const MOST_RULES = 1000;

export function GrammarPane() {
  const [showRules, setShowRules] = useState(false);
  const reading = grammar.reading.value;
  const language = grammar.grammarIsBroken.value ? undefined : grammar.language.value;
  return (
    <div class="panel pane-grammar">
      <header class="panel-header">
        <h2>Grammar</h2>
        <Toggle
          label="Plain rules"
          hint="List the rules as the parsers use them, with EBNF written out"
          checked={showRules}
          onChange={setShowRules}
        />
        <OpenButton target="grammar" />
        <ExportMenu />
      </header>
      <Editor view={grammarEditor} />
      {showRules && language && <PlainRules language={language} />}
      <footer class="pane-footer">
        <p class="reading">
          Read as <NotationMenu guessed={language?.notation} />
          {language && <Summary language={language} />}
        </p>
        {language && <Verdict />}
        {language && <FilterSwitches language={language} />}
        <Problems view={grammarEditor} severity="error" diagnostics={reading?.errors ?? []} />
        <Problems
          view={grammarEditor}
          severity="warning"
          diagnostics={reading?.warnings ?? []}
          onFix={applyFix}
        />
      </footer>
      <HealthBanner lane={grammar.grammarLane} />
    </div>
  );
}

function NotationMenu({ guessed }: { guessed: string | undefined }) {
  const chosen = grammar.chosenNotation.value;
  return (
    <select
      aria-label="Notation"
      value={chosen ?? ""}
      onChange={({ currentTarget }) => {
        rest();
        const notation = NOTATIONS.find((name) => name === currentTarget.value);
        grammar.setGrammar(grammar.grammarText.peek(), notation);
      }}
    >
      <option value="">{guessed && !chosen ? `${guessed} (auto)` : "auto"}</option>
      {NOTATIONS.map((name) => (
        <option key={name}>{name}</option>
      ))}
    </select>
  );
}

function Summary({ language }: { language: Language }) {
  const { rules, symbols, start } = language.outline;
  const terminals = [...symbols.keys()].slice(1).filter((symbol) => language.isTerminal(symbol));
  return (
    <>
      {" "}
      {counted(rules.length - 1, "rule")}, start <code>{language.name(start)}</code>,{" "}
      <span class="terminals">
        {terminals.length > 0 ? "terminals " : "no terminals"}
        <code>{language.listWithin(TERMINAL_CHARACTERS, terminals, MOST_TERMINALS)}</code>
      </span>
    </>
  );
}

function PlainRules({ language }: { language: Language }) {
  const { rules } = language.outline;
  return (
    <ol class="plain-rules" start={0} aria-label="Plain rules">
      {[...rules.keys()].slice(0, MOST_RULES).map((rule) => (
        <li key={rule} {...pointing({ rule })}>
          {language.ruleText(rule)}
        </li>
      ))}
      {rules.length > MOST_RULES && <li>and {counted(rules.length - MOST_RULES, "more rule")}</li>}
    </ol>
  );
}

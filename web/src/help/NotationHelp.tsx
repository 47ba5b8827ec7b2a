/** Help on writing grammars: a sample of each notation, and what can be written in them. */

import { completeScene } from "../app/link";
import { openScene } from "../app/work";
import { closeDialog } from "../ui/Dialog";
import { Prose } from "../ui/Prose";
import { FILTERS, type Form, OPERATORS, RULES, SAMPLES, type Sample, TOKENS } from "./samples";
import { Terms } from "./Terms";

export function NotationHelp() {
  return (
    <>
      <p>
        Paste a grammar as your book or your slides have it. Its notation is guessed, and the line
        under the editor shows the guess and lets you change it.
      </p>
      <div class="samples">
        {SAMPLES.map((sample) => (
          <section key={sample.notation}>
            <h3>{sample.notation}</h3>
            <button
              type="button"
              class="button"
              aria-label={`Try it: ${sample.notation}`}
              onClick={() => tryOut(sample)}
            >
              Try it
            </button>
            <pre>{sample.grammar}</pre>
            <p class="hint">
              <Prose text={sample.about} />
            </p>
          </section>
        ))}
      </div>
      <div class="help-columns forms">
        <Forms title="Rules" forms={RULES} />
        <Forms title="Operators of EBNF" forms={OPERATORS} />
        <Forms title="Tokens and free text" forms={TOKENS} />
        <Forms title="Settling ambiguity" forms={FILTERS} />
      </div>
    </>
  );
}

function tryOut({ grammar, input }: Sample): void {
  closeDialog();
  openScene(completeScene({ grammar, input }));
}

function Forms({ title, forms }: { title: string; forms: Form[] }) {
  return (
    <Terms
      title={title}
      terms={forms.map(([spellings, meaning]) => [
        spellings.map((it) => <code key={it}>{it}</code>),
        meaning,
      ])}
    />
  );
}

/** What can be typed at the cursor: each token that can come next, and the shortest way to finish. */

import type { Continuation, Offer } from "parsescope";
import { useState } from "preact/hooks";
import { glr, inputText } from "../state/input";
import type { Language } from "../state/language";
import { shorten } from "../ui/format";
import { inputEditor } from "./input";

const FIRST_OFFERS = 7;

export function Offers({
  continuation,
  language,
}: {
  continuation: Continuation;
  language: Language;
}) {
  const [showsAll, setShowsAll] = useState(false);
  const { span, next, finish } = continuation;
  if (next.length === 0) return null;
  const begun = inputText.peek().sliceString(span.from, span.to);
  const fits = ({ text }: Offer) => Number(begun !== "" && text.startsWith(begun));
  const offers = next.toSorted((a, b) => fits(b) - fits(a));
  const shown =
    showsAll || offers.length <= FIRST_OFFERS + 1 ? offers : offers.slice(0, FIRST_OFFERS);
  const button = (offer: Offer, most: number) => (
    <button
      key={offer.symbols.join()}
      type="button"
      title={`Type ${shorten(offer.text, 60)}`}
      onClick={() => type(continuation, offer)}
    >
      <code>{shorten(language.list(offer.symbols, most), most)}</code>
    </button>
  );
  return (
    <div class="offers">
      <fieldset class="tries" aria-label="What can come next">
        Next {shown.map((offer) => button(offer, 18))}
        {shown.length < offers.length && (
          <button type="button" onClick={() => setShowsAll(true)}>
            {offers.length - shown.length} more
          </button>
        )}
      </fieldset>
      {finish && (
        <fieldset class="tries" aria-label="The simplest way to finish">
          Finish {button(finish, 34)}
        </fieldset>
      )}
    </div>
  );
}

function type({ span: { from, to } }: Continuation, { text }: Offer): void {
  const { doc } = inputEditor.state;
  if (glr.answer.peek()?.text !== doc) return;
  // Where the grammar skips no spaces, one would be an error.
  const space = glr.answer.peek()?.language.outline.skipsSpace ? " " : "";
  const gap = (neighbour: string) => (/\S/.test(neighbour) ? space : "");
  const typed = gap(doc.sliceString(Math.max(0, from - 1), from)) + text;
  const changes = { from, to, insert: typed + gap(doc.sliceString(to, to + 1)) };
  inputEditor.dispatch({
    changes,
    selection: { anchor: from + typed.length },
    scrollIntoView: true,
  });
  inputEditor.focus();
}

/** The complete grammar that an incomplete one is transformed into. */

import { counted, quote } from "../../ui/format";
import { Prose } from "../../ui/Prose";
import { useReveal } from "../../ui/reveal";
import { Scrolling } from "../../ui/Scrolling";
import { loweredQuery } from "./lowered";

const MOST_LINES = 600;
const MOST_RESOLUTIONS = 50;

export const completedQuery = loweredQuery(
  () => true,
  (service, grammar) => service.completedGrammar(grammar),
);

export function Completed() {
  const result = completedQuery.answer.value?.result;
  // The first element's rules, which come after all that the author wrote.
  const box = useReveal<HTMLDivElement>("ins + ins + ins", [result === undefined]);
  if (!result?.found) return null;
  const { lowered, found } = result;
  const { lines, resolutions } = found;
  const rule = (it: number) => quote(lowered.ruleText(it));
  return (
    <Scrolling class="completed" ref={box}>
      <p class="remark">
        <Prose text="Each unstructured element gets rules for its first token and for its body. `ERROR` is text that no token matches." />
      </p>
      <figure class="difference" aria-label="The grammar once it is completed">
        {lines
          .slice(0, MOST_LINES)
          .map(({ text, isNew }, place) =>
            isNew ? <ins key={place}>{text}</ins> : <span key={place}>{text}</span>,
          )}
        {lines.length > MOST_LINES && (
          <span>and {counted(lines.length - MOST_LINES, "more line")}</span>
        )}
      </figure>
      {resolutions.length > 0 && (
        <ul aria-label="Conflicts resolved against an unstructured element">
          {resolutions.slice(0, MOST_RESOLUTIONS).map(({ token, kept, struck }) => (
            <li key={`${token} ${struck}`}>
              <Prose
                text={`On ${quote(lowered.name(token))}, the table keeps ${rule(kept)} and drops ${rule(struck)}.`}
              />
            </li>
          ))}
          {resolutions.length > MOST_RESOLUTIONS && (
            <li>and {resolutions.length - MOST_RESOLUTIONS} more</li>
          )}
        </ul>
      )}
    </Scrolling>
  );
}

/** The chain of rules that put the chosen member in its set. */

import { SET_KINDS } from "parsescope";
import * as v from "valibot";
import { index, setting } from "../../state/setting";
import { IconButton } from "../../ui/Icon";
import { Prose } from "../../ui/Prose";
import { Query } from "../../worker/query";
import { MarkedRule } from "./MarkedRule";
import { because, claim, placesOf } from "./reasons";

const MOST_LINKS = 200;

export const chosenMember = setting(
  "member",
  v.nullable(v.object({ set: v.picklist(SET_KINDS), owner: index, token: index })),
  null,
);

const query = new Query(
  () => chosenMember.value ?? undefined,
  (service, grammar, member) => service.grammarReasons(grammar, member),
);

export function Why() {
  const answer = query.answer.value;
  if (!chosenMember.value || !answer?.result) return null;
  const { result, request, language } = answer;
  const close = () => {
    chosenMember.value = null;
  };
  return (
    <aside class="why" aria-label="Why">
      <header>
        <h3>
          Why <Prose text={claim(request, language)} />
        </h3>
        <IconButton icon="cross" label="Close" onClick={close} />
      </header>
      <ol>
        {result.slice(0, MOST_LINKS).map((reason, link) => (
          <li key={link}>
            <MarkedRule language={language} rule={reason.rule} places={placesOf(reason)} />
            <span>
              <Prose text={because(reason, language, link === 0 && request.set === "director")} />
            </span>
          </li>
        ))}
        {result.length > MOST_LINKS && <li>and {result.length - MOST_LINKS} more rules</li>}
      </ol>
    </aside>
  );
}

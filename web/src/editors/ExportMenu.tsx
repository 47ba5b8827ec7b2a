/** Downloads the grammar: as it is typed, or in another notation. */

import type { Notation } from "parsescope";
import { grammarIsBroken, grammarText, language } from "../state/grammar";
import { notice } from "../state/notice";
import { download } from "../ui/download";
import { HealthBanner } from "../ui/HealthBanner";
import { Icon } from "../ui/Icon";
import { Lane } from "../worker/lane";
import { isRefused } from "../worker/refusal";

const OTHERS = {
  yacc: "For Bison, with the patterns in comments",
  textbook: "E -> E '+' T | T",
  ebnf: "E = E '+' T | T ;",
  grammophone: "E -> E '+' T | T .",
} satisfies Partial<Record<Notation, string>>;

const fileName = (notation: Notation | undefined) =>
  notation === "yacc" ? "grammar.y" : "grammar.txt";

let wanted: Notation = "yacc";

const lane = new Lane(async (service) => {
  const [source, notation] = [language.peek()?.grammar, wanted];
  const result = source && (await service.grammarExported(source, notation));
  return () => {
    if (!result) return;
    const text = isRefused(result) ? result.refusal : result.notes.join(" ");
    if (text) notice.value = { text: text.replaceAll("`", ""), isError: isRefused(result) };
    if (!isRefused(result)) download(fileName(notation), result.source);
  };
});

function exportAs(notation: Notation): void {
  wanted = notation;
  lane.request();
}

export function ExportMenu() {
  const own = grammarIsBroken.value ? undefined : language.value?.notation;
  const others = (Object.keys(OTHERS) as (keyof typeof OTHERS)[]).filter((it) => own && it !== own);
  return (
    <>
      <button
        type="button"
        class="icon-button"
        popovertarget="export-grammar"
        aria-label="Download the grammar"
        title="Download the grammar"
      >
        <Icon name="download" />
      </button>
      <nav id="export-grammar" class="menu" popover="auto" aria-label="Download the grammar">
        <button
          type="button"
          popovertarget="export-grammar"
          onClick={() => download(fileName(own), grammarText.peek().toString())}
        >
          <b>As typed</b>
        </button>
        {others.map((notation) => (
          <button
            key={notation}
            type="button"
            popovertarget="export-grammar"
            onClick={() => exportAs(notation)}
          >
            <b>As {notation}</b> <span>{OTHERS[notation]}</span>
          </button>
        ))}
      </nav>
      <HealthBanner lane={lane} />
    </>
  );
}

/** One plain sentence for each step of Earley's parser. Backticks mark the grammar's own words. */

import type { EarleyScene } from "parsescope";
import { END, type Language } from "../../state/language";
import { counted, quote } from "../../ui/format";

export function earleySentence(scene: EarleyScene, index: number, language: Language): string {
  const barred = " Precedence bars it before the next token, so nothing comes of it.";
  const sentence = describe(scene, index, language) + (scene.items[index]?.barred ? barred : "");
  const isLast = index + 1 === scene.lists.at(-1)?.end;
  if (index === scene.accepting) return `${sentence} It spans the whole text, which is accepted.`;
  if (!isLast || !showsStop(scene)) return sentence;
  return `${sentence} Here the parser stops. ${language.couldCome(scene.expected ?? [])}`;
}

/** Whether the window ends where the parser found an error. */
export function showsStop({ expected, lists, listCount }: EarleyScene): boolean {
  return expected !== undefined && lists.at(-1)?.number === listCount - 1;
}

function describe({ items, lists }: EarleyScene, index: number, language: Language): string {
  const item = items[index];
  const list = lists.find(({ number }) => number === item?.list);
  if (!item || !list) return "";
  const text = quote(language.ruleText(item.rule, item.dot));
  const passed = quote(language.name(language.rhs(item.rule)[item.dot - 1] ?? END));
  const lhs = quote(language.name(language.lhs(item.rule)));
  if (item.pruned) {
    const { lookahead } = list;
    const next =
      lookahead.symbol === END ? "the end of the input" : quote(language.nameOf(lookahead));
    const set = quote(`{ ${language.list(item.pruned, 6)} }`);
    return `The predictor keeps ${text} out: ${next} is not in its director set ${set}.`;
  }
  const { pointers } = item;
  const ambiguity =
    pointers.length > 1
      ? ` It is derived in ${pointers.length} ways: an ambiguity arises here.`
      : "";
  switch (item.step) {
    case "start":
      return `The parser starts with ${text} in list 0.`;
    case "scanner":
      return `The scanner reads ${passed} and moves the dot over it: ${text} goes into list ${item.list}.`;
    case "predictor":
      return `An item is waiting for ${lhs}, so the predictor adds ${text}.`;
    case "completer": {
      const from = items[pointers[0]?.left ?? -1]?.list ?? item.origin;
      return `${passed} is complete from list ${from} to here, so the completer moves the dot over it: ${text}.${ambiguity}`;
    }
    case "leo": {
      const skipped = counted(pointers[0]?.skipped ?? 0, "complete item");
      return `Leo's optimisation skips ${skipped}, straight to the top of their chain: ${text}.${ambiguity}`;
    }
  }
}

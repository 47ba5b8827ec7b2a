/** One Earley item: the step that made it, its dotted rule and its origin. */

import type { EarleyItem, EarleyStep } from "parsescope";
import { useMemo } from "preact/hooks";
import type { Language } from "../../state/language";
import { classes, shorten } from "../../ui/format";

export const STEPS: Record<EarleyStep | "pruned", [letter: string, name: string]> = {
  start: ["▸", "start"],
  scanner: ["S", "scanner"],
  predictor: ["P", "predictor"],
  completer: ["C", "completer"],
  leo: ["L", "Leo"],
  pruned: ["✕", "pruned"],
};

interface ItemProps {
  item: EarleyItem;
  index: number;
  language: Language;
  isFirst: boolean;
  name: string;
}

/** A key leaves most of several hundred items as they are, and pointing changes only a class. */
export function Item({ item, index, language, isFirst, name }: ItemProps) {
  const { rule, dot, step, origin, pruned, barred, pointers } = item;
  const text = useMemo(
    () => itemText(item, language),
    [language, rule, dot, step, origin, barred, pointers.length, pruned?.join()],
  );
  return useMemo(
    () => (
      <li>
        <button
          type="button"
          class={classes("item", name, pruned && "pruned", barred && "barred")}
          data-item={index}
          tabIndex={isFirst ? 0 : -1}
        >
          {text}
        </button>
      </li>
    ),
    [text, name, index, isFirst],
  );
}

function itemText(item: EarleyItem, language: Language) {
  const { rule, dot, pruned, barred, pointers } = item;
  const names = language.rhs(rule).map((symbol) => shorten(language.name(symbol), 20));
  const kind = pruned ? "pruned" : item.step;
  const [letter, step] = STEPS[kind];
  return (
    <>
      <abbr class={`step step-${kind}`} title={step}>
        {letter}
      </abbr>{" "}
      <code class="dotted">
        {shorten(language.name(language.lhs(rule)), 20)} →
        {names.slice(0, dot).map((it) => ` ${it}`)} <b>•</b>
        {names.slice(dot).map((it) => ` ${it}`)}
      </code>{" "}
      {pointers.length > 1 && (
        <span class="ways" title={`Ambiguous: derived in ${pointers.length} ways`}>
          ×{pointers.length}
        </span>
      )}{" "}
      {barred && <span class="unseen">barred by precedence </span>}
      {pruned ? (
        <code class="director" title={`Pruned. Its director set: ${language.list(pruned, 40)}`}>
          <span class="unseen">pruned, director set </span>
          {`{${language.listWithin(18, pruned, 3)}}`}
        </code>
      ) : (
        <span class="origin" title={`Origin: list ${item.origin}`}>
          @{item.origin}
        </span>
      )}
    </>
  );
}

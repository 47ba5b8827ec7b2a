/** A derivation as brackets under its sentential form, with a dot where the conflict is. */

import type { Side } from "parsescope";
import type { Language } from "../../state/language";
import { pointing } from "../../state/pointer";
import { classes } from "../../ui/format";

interface Bracket {
  rule: number;
  /** Columns of the form. */
  from: number;
  to: number;
  /** 1 for a bracket with only leaves in it. */
  height: number;
  /** It is the rule of the item in conflict. */
  isOwn: boolean;
  /** The nonterminals of the unit rules that it stands for as well, from the top. */
  chain: number[];
}

/** Runs of unit rules, of which real grammars have many, share one bracket from this length on. */
const LONG_CHAIN = 3;

export function Derivation({ side, language }: { side: Side; language: Language }) {
  const { leaves, brackets } = arrange(side, language);
  const reduces = side.item.dot === language.rhs(side.item.rule).length;
  return (
    <div class="lr-derivation" style={{ gridTemplateColumns: `repeat(${leaves.length}, auto)` }}>
      {brackets.map(({ rule, from, to, height, isOwn, chain }) => (
        <span
          key={`${from} ${height}`}
          class={classes("bracket", isOwn && (reduces ? "reduces" : "shifts"))}
          style={{ gridArea: `${height + 1} / ${from + 1} / auto / ${to + 1}` }}
          title={
            chain.length > 0
              ? language.list([...chain, language.lhs(rule)], 40, " → ")
              : language.ruleText(rule)
          }
          {...pointing({ rule })}
        >
          {chain.length > 0 && `${language.name(chain[0] ?? 0)} ⋯ `}
          {language.name(language.lhs(rule))}
        </span>
      ))}
      {leaves.map((leaf, column) => (
        <span key={column} class="leaf" style={{ gridArea: `1 / ${column + 1}` }}>
          {leaf}{" "}
        </span>
      ))}
    </div>
  );
}

function arrange({ nodes, point, item }: Side, language: Language) {
  const leaves: string[] = [];
  const brackets: Bracket[] = [];
  const open: (Bracket & { missing: number })[] = [];
  const own = point - 1 - item.dot;
  const isUnit = (at: number) => {
    const rule = nodes[at]?.rule;
    return (
      at !== own &&
      at + 1 !== own &&
      rule !== undefined &&
      language.rhs(rule).length === 1 &&
      nodes[at + 1]?.rule !== undefined
    );
  };
  for (let at = 0; at < nodes.length; at++) {
    let end = at;
    while (isUnit(end)) end++;
    const chain =
      end - at >= LONG_CHAIN - 1 ? nodes.slice(at, end).map(({ symbol }) => symbol) : [];
    at += chain.length;
    const { symbol = 0, rule } = nodes[at] ?? {};
    const missing = rule === undefined ? 0 : language.rhs(rule).length;
    const parent = open.at(-1);
    if (parent) parent.missing--;
    if (rule !== undefined) {
      open.push({ rule, from: leaves.length, to: 0, height: 1, isOwn: at === own, chain, missing });
    }
    if (missing === 0) leaves.push(rule === undefined ? language.name(symbol) : "ε");
    // After a finished rule, the dot stands outside its bracket.
    const isInside = item.dot < language.rhs(item.rule).length;
    if (at + 1 === point && isInside) leaves.push("•");
    for (let last = open.at(-1); last?.missing === 0; last = open.at(-1)) {
      open.pop();
      brackets.push({ ...last, to: leaves.length });
      const above = open.at(-1);
      if (above) above.height = Math.max(above.height, last.height + 1);
    }
    if (at + 1 === point && !isInside) leaves.push("•");
  }
  return { leaves, brackets };
}

/** A grammar that was read without errors, and its symbols and rules as the page writes them. */

import type { Notation, Outline, Phrase, Span, Stages } from "parsescope";
import { alternatives, quote, shorten } from "../ui/format";
import type { GrammarSource } from "../worker/open";

const MOST_NAMED = 8;

export class Language {
  /** What a worker needs to read the same grammar. */
  readonly grammar: GrammarSource;
  readonly outline: Outline;

  constructor(source: string, outline: Outline, filtersOff: readonly (keyof Stages)[] = []) {
    const filters = Object.fromEntries(filtersOff.map((stage) => [stage, false]));
    this.grammar = { source, notation: outline.notation, filters };
    this.outline = outline;
  }

  get notation(): Notation {
    return this.outline.notation;
  }

  name(symbol: number): string {
    return this.outline.symbols[symbol]?.name ?? "?";
  }

  /** A phrase's symbol; for text that no token matches, that text. */
  nameOf({ symbol, text }: Phrase): string {
    return this.outline.symbols[symbol]?.name ?? text;
  }

  isTerminal(symbol: number): boolean {
    const kind = this.outline.symbols[symbol]?.kind;
    return kind !== "nonterminal" && kind !== "helper";
  }

  /** With `$` last, as textbooks have it. */
  get terminals(): number[] {
    return [...Array(this.lhs(0)).keys()].slice(1).concat(END);
  }

  /** Without the start symbol that augmenting adds. */
  get nonterminals(): number[] {
    return [...this.outline.symbols.keys()].slice(this.lhs(0) + 1);
  }

  /** "{ a b $ }", or "{ a b ε }" for a FIRST set that `vanishes`. */
  setText(tokens: readonly number[], vanishes = false): string {
    const ordered = tokens[0] === END ? [...tokens.slice(1), END] : tokens;
    return ["{", ...ordered.map((it) => this.name(it)), ...(vanishes ? ["ε"] : []), "}"].join(" ");
  }

  lhs(rule: number): number {
    return this.outline.rules[rule]?.lhs ?? 0;
  }

  rhs(rule: number): readonly number[] {
    return this.outline.rules[rule]?.rhs ?? [];
  }

  /** "E → E + E", or with a dot "E → E • + E". */
  ruleText(rule: number, dot?: number): string {
    const names = this.rhs(rule).map((symbol) => this.name(symbol));
    if (dot !== undefined) names.splice(dot, 0, "•");
    return `${this.name(this.lhs(rule))} → ${names.join(" ") || "ε"}`;
  }

  /** Where the rule is in the grammar's text. `S' → S` is nowhere. */
  ruleSpan(rule: number): Span | undefined {
    return rule === 0 ? undefined : this.outline.rules[rule]?.span;
  }

  /** The number by which the editor and other views know the rule. */
  pointedRule(rule: number): number {
    return rule;
  }

  /** The first few names, and how many more there are. */
  list(symbols: readonly number[], most: number, separator = " "): string {
    const names = symbols.slice(0, most).map((symbol) => this.name(symbol));
    if (symbols.length > most) names.push(`(${symbols.length - most} more)`);
    return names.join(separator);
  }

  /** The same in so many characters. Names give way, and the count of the others is never cut. */
  listWithin(
    characters: number,
    symbols: readonly number[],
    most: number,
    separator = " ",
  ): string {
    for (let shown = Math.min(most, symbols.length); shown > 1; shown--) {
      const list = this.list(symbols, shown, separator);
      if (list.length <= characters) return list;
    }
    const rest = symbols.length > 1 ? `${separator}(${symbols.length - 1} more)` : "";
    return shorten(this.list(symbols.slice(0, 1), 1), characters - rest.length) + rest;
  }

  /** A sentence that lists what a parser that has stopped could have taken. */
  couldCome(symbols: readonly number[]): string {
    if (symbols.length === 0) return "The grammar has no sentence at all.";
    const shown = symbols.slice(0, MOST_NAMED);
    const words = shown.map((it) => (it === END ? "the end of the input" : quote(this.name(it))));
    if (shown.length < symbols.length) words.push(`${symbols.length - shown.length} more`);
    return `What could come here: ${alternatives(words, "or")}.`;
  }
}

/** `$`, the end of the input. */
export const END = 0;

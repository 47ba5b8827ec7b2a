/** A grammar as top-down parsers have it. With EBNF, its helpers and its rules' numbers differ. */

import type { Remote } from "comlink";
import { language } from "../../state/grammar";
import { mirrorInput } from "../../state/input";
import { Language } from "../../state/language";
import { shorten } from "../../ui/format";
import type { GrammarSource, Update } from "../../worker/open";
import { Query } from "../../worker/query";
import type { Service } from "../../worker/service";

export class Lowered extends Language {
  readonly #pointed = new Map<number, number>();
  #rules: Map<number, number[]> | undefined;

  /** The rule of the other lowering that comes from the same alternative. */
  override pointedRule(rule: number): number {
    const [span, rules] = [this.ruleSpan(rule), language.peek()?.outline.rules];
    if (!span || !rules) return 0;
    const holds = ({ span: { from, to } }: (typeof rules)[number], index: number) =>
      index > 0 && from <= span.from && span.to <= to;
    const twin = rules[rule]?.span;
    if (twin?.from === span.from && twin.to === span.to) return rule;
    const found = this.#pointed.get(rule) ?? Math.max(0, rules.findIndex(holds));
    this.#pointed.set(rule, found);
    return found;
  }

  rulesOf(symbol: number): readonly number[] {
    if (!this.#rules) {
      this.#rules = new Map(this.outline.symbols.map((_, index) => [index, []]));
      for (const [rule, { lhs }] of this.outline.rules.entries()) this.#rules.get(lhs)?.push(rule);
    }
    return this.#rules.get(symbol) ?? [];
  }

  isHelper(symbol: number): boolean {
    return this.outline.symbols[symbol]?.kind === "helper";
  }

  /** A name for a drawing. That of a helper loses its quotes, and the spaces round its bars. */
  label(symbol: number): string {
    const name = this.name(symbol);
    const bare = (_: string, literal?: string) => literal ?? "|";
    return shorten(this.isHelper(symbol) ? name.replace(/'([^'()|*?]+)'| \| /g, bare) : name, 22);
  }

  /** Whether it is the rule `H → α H` of an EBNF sequence. */
  repeats(rule: number): boolean {
    return this.isHelper(this.lhs(rule)) && this.rhs(rule).at(-1) === this.lhs(rule);
  }
}

/** An outline can be large, so it crosses from a worker once for each grammar. */
const known = new WeakMap<GrammarSource, Lowered>();

async function lower(service: Remote<Service>, grammar: GrammarSource): Promise<Lowered> {
  const lowered =
    known.get(grammar) ?? new Lowered(grammar.source, await service.topDownOutline(grammar));
  known.set(grammar, lowered);
  return lowered;
}

/** A `Query` whose result comes with the rules that it speaks of. */
export function loweredQuery<Request, Result>(
  read: () => Request | undefined,
  ask: (service: Remote<Service>, grammar: GrammarSource, request: Request) => Promise<Result>,
) {
  return new Query(read, async (service, grammar, request) => ({
    lowered: await lower(service, grammar),
    found: await ask(service, grammar, request),
  }));
}

/** The same for `mirrorInput`. */
export function loweredMirror<Views>(
  options: Parameters<typeof mirrorInput>[0],
  settings: Parameters<typeof mirrorInput>[1],
  ask: (service: Remote<Service>, update: Update) => Promise<Views>,
) {
  let grammar: GrammarSource = { source: "" };
  return mirrorInput(options, settings, async (service, update) => {
    grammar = update.open?.grammar ?? grammar;
    // `ask` goes first, to read the settings while they still belong to this text.
    const found = await ask(service, update);
    return { found, lowered: await lower(service, grammar) };
  });
}

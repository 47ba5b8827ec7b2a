/** The worker's side of the Bottom-up workspace. */

import type { Automaton, LrKind, LrState } from "parsescope";
import { type GrammarSource, openGrammar } from "../open";
import { orRefused } from "../refusal";

/** A larger automaton is a tangle, so only the neighbourhood of one state is drawn. */
const WHOLE = { states: 40, transitions: 120 };
const NEIGHBOURS = { sources: 3, targets: 3 };
const MOST_ITEMS = 400;
/** Among the first so many conflicts, each makes its column of the table wide. */
const WIDENING = 5000;

export interface AutomatonRequest {
  kind: LrKind;
  state: number;
  /** A target that must be among the neighbours. */
  next: number | undefined;
  /** Which few of the sources and of the targets to show. */
  pages: { sources: number; targets: number };
}

export interface Cell {
  row: number;
  column: number;
}

export interface ConflictRequest {
  kind: LrKind;
  from: number;
  count: number;
  chosen: (Cell & { isShift?: boolean | undefined }) | null;
}

export interface Drawn {
  states: LrState[];
  /** For a neighbourhood: its centre, and how many neighbours are left out. */
  around?: { centre: number; sources: number[]; targets: number[]; left: [number, number] };
}

export function lrAutomaton(source: GrammarSource, request: AutomatonRequest) {
  const grammar = openGrammar(source);
  return orRefused(() => {
    const { stateCount } = grammar.table(request.kind, { count: 0 });
    const automaton = grammar.automaton(request.kind);
    const centre = Math.min(request.state, stateCount - 1);
    const drawn = whole(automaton, stateCount) ?? around(automaton, centre, request);
    const mergedInto = request.kind === "lr1" ? automaton.twins(centre, "lalr1") : [];
    return { stateCount, mergedInto, ...drawn };
  });
}

function whole(automaton: Automaton, count: number): Drawn | undefined {
  if (count > WHOLE.states) return undefined;
  const states = automaton.states([...Array(count).keys()], { items: MOST_ITEMS });
  const transitions = states.reduce((sum, state) => sum + state.transitions.length, 0);
  return transitions <= WHOLE.transitions ? { states } : undefined;
}

function around(automaton: Automaton, centre: number, { next, pages }: AutomatonRequest): Drawn {
  const own = automaton.states([centre], { items: MOST_ITEMS });
  const transitions = own.flatMap((state) => state.transitions);
  // Gotos first: they say more of a state than the many tokens that a nonterminal can begin with.
  const rank = ([symbol, to]: [number, number]) =>
    to === next ? -Infinity : own[0]?.conflicts.includes(symbol) ? -1e6 : -symbol;
  const ranked = transitions.toSorted((a, b) => rank(a) - rank(b)).map(([, to]) => to);
  const allTargets = ranked.filter((it) => it !== centre);
  const allSources = automaton.sources(centre).filter((it) => it !== centre);
  const targets = page(allTargets, pages.targets, NEIGHBOURS.targets);
  const sources = page(allSources, pages.sources, NEIGHBOURS.sources);
  const others = automaton.states([...new Set([...sources, ...targets])], { items: 1 });
  const left = [allSources.length - sources.length, allTargets.length - targets.length] as const;
  return { states: [...own, ...others], around: { centre, sources, targets, left: [...left] } };
}

function page(all: number[], number: number, size: number): number[] {
  const from = (number % Math.max(1, Math.ceil(all.length / size))) * size;
  return all.slice(from, from + size);
}

export function lrRows(source: GrammarSource, kind: LrKind, from: number, to: number) {
  const grammar = openGrammar(source);
  return orRefused(() => {
    const { conflicts, ...counts } = grammar.table(kind, { count: WIDENING });
    const numbers = [...Array(Math.min(to, counts.stateCount)).keys()].slice(from);
    const rows = grammar.automaton(kind).states(numbers, { items: 0 });
    return { ...counts, rows, wide: new Set(conflicts.map(({ column }) => column)) };
  });
}

/** For each of these LALR(1) states, the LR(1) states that it merges. */
export function lrMerged(source: GrammarSource, states: number[]) {
  const grammar = openGrammar(source);
  return orRefused(() => {
    const { stateCount } = grammar.table("lalr1", { count: 0 });
    const automaton = grammar.automaton("lalr1");
    return new Map(states.filter((it) => it < stateCount).map((it) => [it, automaton.merged(it)]));
  });
}

export function lrConflicts(source: GrammarSource, { kind, from, count, chosen }: ConflictRequest) {
  const grammar = openGrammar(source);
  return orRefused(() => {
    const total = grammar.table(kind, { count: 0 });
    const first = from < total.conflictCount ? from : 0;
    const { conflicts } = grammar.table(kind, { from: first, count });
    const automaton = grammar.automaton(kind);
    const isInTable = chosen && chosen.row < total.stateCount;
    const conflict = (isInTable && conflictIn(automaton, chosen)) || conflicts[0];
    const example = conflict && orRefused(() => automaton.counterexample(conflict));
    const shown = conflict && example && { conflict, example };
    return { ...total, conflicts, first, shown };
  });
}

function conflictIn(automaton: Automaton, chosen: NonNullable<ConflictRequest["chosen"]>) {
  const { row, column, isShift = true } = chosen;
  const [state] = automaton.states([row], { items: 0 });
  if (!state?.conflicts.includes(column)) return undefined;
  const shifts = state.transitions.some(([symbol]) => symbol === column);
  const reductions = state.reductions.filter(([, tokens]) => tokens.includes(column));
  const kind = shifts && (isShift || reductions.length < 2) ? "shift/reduce" : "reduce/reduce";
  return { row, column, kind } as const;
}

/** The worker's side of the Top-down workspace. Symbols and rules are those of `topDownOutline`. */

import type { Document, Engine, Grammar, Span, Target } from "parsescope";
import { needsNotation } from "../notation";
import { catchUp, type GrammarSource, openGrammar, type Update, windowTokens } from "../open";
import { isRefused, orRefused, type Refused } from "../refusal";

/** A trace has at most so many steps, over a few more tokens than a stack graph has room for. */
const TRACE = { steps: 2000, moreTokens: 10 };
const DERIVATION_STEPS = 300;
/** How many of a cell's rules are explained. */
const MOST_EXPLAINED = 6;

/** A nonterminal and a terminal. */
export interface Cell {
  row: number;
  column: number;
}

export interface CellRequest {
  /** The stretch of the table's conflicts to list. */
  from: number;
  count: number;
  /** Without one, the cell of the first conflict. */
  chosen: Cell | null;
}

export interface InputRequest {
  focus: number;
  /** The part of the input that the editor shows. */
  viewport: Span;
}

function withTopDown<Result>(source: GrammarSource, use: (grammar: Grammar) => Result): Result {
  const grammar = openGrammar(source).topDown();
  try {
    return use(grammar);
  } finally {
    grammar.free();
  }
}

export const topDownOutline = (source: GrammarSource) => withTopDown(source, (it) => it.outline());

export function ll1Rows(source: GrammarSource, from: number, to: number) {
  const grammar = openGrammar(source);
  const { stateCount, conflictCount } = grammar.table("ll1", { count: 0 });
  return { rowCount: stateCount, conflictCount, rows: grammar.ll1Rows({ from, count: to - from }) };
}

/** Some of the conflicts, and why one cell holds what it does. */
export function ll1Cell(source: GrammarSource, { from, count, chosen }: CellRequest) {
  return withTopDown(source, (grammar) => {
    const { conflictCount, stateCount } = grammar.table("ll1", { count: 0 });
    const first = from < conflictCount ? from : 0;
    const { conflicts } = grammar.table("ll1", { from: first, count });
    const firstRow = grammar.ll1Rows({ count: 1 })[0]?.symbol ?? 0;
    const exists = ({ row, column }: Cell) =>
      firstRow <= row && row < firstRow + stateCount && column < firstRow - 1;
    const cell = chosen && exists(chosen) ? chosen : conflicts[0];
    const shown = cell && explainCell(grammar, cell, cell.row - firstRow);
    return { conflictCount, first, conflicts, shown };
  });
}

function explainCell(grammar: Grammar, { row, column }: Cell, from: number) {
  const entries = grammar.ll1Rows({ from, count: 1 })[0]?.entries ?? [];
  const held = entries.filter(({ token }) => token === column);
  const rules = held.slice(0, MOST_EXPLAINED).map((entry) => ({
    ...entry,
    reasons: grammar.reasons({ set: "director", owner: entry.rule, token: column }) ?? [],
  }));
  const conflicts = grammar.ll1Conflicts({ row, column });
  return { row, column, rules, ruleCount: held.length, conflicts };
}

export function ll1Remedy(source: GrammarSource) {
  const grammar = openGrammar(source);
  const { conflictCount } = grammar.table("ll1", { count: 0 });
  const found = grammar.remedy();
  const remedy = found && { ...found, needsNotation: needsNotation(found.source, source.notation) };
  return { remedy, conflictCount };
}

export const generatedParser = (source: GrammarSource, target: Target) =>
  orRefused(() => openGrammar(source).generate(target));

export const completedGrammar = (source: GrammarSource) => openGrammar(source).completion();

/** The engine of the open document, or why none of those that were tried takes the grammar. */
let opened: Engine | Refused = "glr";

/** Like `catchUp`, for an engine that may decline the grammar. Then each of `others` is tried. */
function catchUpWith({ open, edits }: Update, others: Engine[] = []) {
  for (const engine of open ? [open.options.engine ?? "glr", ...others] : []) {
    try {
      catchUp({ open: open && { ...open, options: { ...open.options, engine } }, edits: [] });
      opened = engine;
      break;
    } catch (error) {
      if (!(error instanceof Error) || error.name !== "DeclinedError") throw error;
      opened = { refusal: error.message };
    }
  }
  return isRefused(opened) ? opened : { ...catchUp({ open: undefined, edits }), engine: opened };
}

const within = ({ length }: Document, { from, to }: Span) => ({
  from: Math.min(from, length),
  to: Math.min(to, length),
});

/** What the input's pane shows of any engine. */
function inputViews(doc: Document, viewport: Span) {
  return {
    accepted: doc.accepted,
    errors: doc.errors,
    trees: doc.countTrees(),
    work: doc.work,
    tokens: doc.tokens(within(doc, viewport)),
    unincorporated: doc.unincorporated,
  };
}

export function traceViews(update: Update, { focus, viewport }: InputRequest) {
  const current = catchUpWith(update);
  if (isRefused(current)) return current;
  const { doc, engine } = current;
  const window = doc.around(Math.min(focus, doc.length), windowTokens(doc) + TRACE.moreTokens);
  const scene = doc.topDownScene(window, TRACE.steps);
  return { ...inputViews(doc, viewport), edited: false, backtracks: engine === "backtrack", scene };
}

/** Where the engine that follows the cursor last saw it. */
let cursor = 0;

export function cursorViews(update: Update, { focus, viewport }: InputRequest) {
  const current = catchUpWith(update);
  if (isRefused(current)) return current;
  const { doc, edited } = current;
  if (update.open) cursor = update.open.text.length;
  for (const edits of update.edits.filter(({ length }) => length > 0)) {
    const growth = edits.reduce((sum, { from, to, insert }) => sum + insert.length - to + from, 0);
    cursor = (edits.at(-1)?.to ?? 0) + growth;
  }
  // A move is a turn of its own, whose steps would take the place of the last key's.
  const wanted = Math.min(focus, doc.length);
  if (wanted !== cursor) doc.moveCursor(wanted);
  cursor = wanted;
  const marks = { ...doc.cursorMarks(within(doc, viewport)), cursor };
  return { ...inputViews(doc, viewport), edited, marks, scene: doc.cursorScene() };
}

export function derivationViews(update: Update, wanted: bigint, rightmost: boolean) {
  const current = catchUpWith(update, ["glr", "ll1"]);
  if (isRefused(current)) return current;
  const { doc, engine } = current;
  const trees = doc.countTrees();
  const tree = wanted < trees ? wanted : 0n;
  const budget = DERIVATION_STEPS;
  const scene = doc.accepted ? doc.derivation({ tree, rightmost, budget }) : undefined;
  return { engine, trees, tree, rightmost, scene };
}

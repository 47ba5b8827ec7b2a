/** A text and its parse, kept up to date through edits. Offsets count UTF-16 units. */

import type * as wire from "../pkg/parsescope.js";
import { alive, checkInteger, checkOneOf, checkRange, checkString } from "./checks.js";
import { applyEdits } from "./edits.js";
import { checkEarleyRequest, type EarleyOptions, type EarleyRequest } from "./lists.js";
import { type Edit, LoneHalves } from "./surrogates.js";

/** The engines that take every context-free grammar. */
export const GENERAL_ENGINES = ["glr", "earley"] as const satisfies wire.Engine[];
export const ENGINES = [
  ...GENERAL_ENGINES,
  "ll1",
  "backtrack",
  "cursor",
] as const satisfies wire.Engine[];
export const RECOVERIES = ["repair", "panic"] as const satisfies wire.Recovery[];
export const LR_KINDS = ["lr0", "slr1", "lalr1", "lr1"] as const satisfies wire.LrKind[];

export interface ParseOptions extends EarleyOptions {
  /** "glr" unless given. */
  engine?: wire.Engine | undefined;
  /** The table that drives GLR. "lalr1" unless given. */
  table?: wire.LrKind | undefined;
  /** Whether "ll1" tries to change one token before it panics. "repair" unless given. */
  recovery?: wire.Recovery | undefined;
  /** Whether "cursor" keeps the steps of its last turn, for `cursorScene`. Off unless given. */
  record?: boolean | undefined;
}

export interface DerivationOptions {
  tree?: bigint | number | undefined;
  rightmost?: boolean | undefined;
  budget?: number | undefined;
}

export class Document {
  #handle: wire.DocumentHandle | undefined;
  readonly #halves: LoneHalves;

  /** Use `grammar.parse`. */
  constructor(grammar: wire.GrammarHandle, text: string, options: ParseOptions) {
    const { engine = "glr", table = "lalr1", directorSets = true, leo = true } = options;
    const { recovery = "repair", record = false } = options;
    checkString("The input", text);
    checkOneOf("engine", engine, ENGINES);
    checkOneOf("table", table, LR_KINDS);
    checkOneOf("recovery", recovery, RECOVERIES);
    const switches = {
      directorSets: Boolean(directorSets),
      leo: Boolean(leo),
      record: Boolean(record),
    };
    this.#handle = grammar.parse(text, { engine, table, recovery, ...switches });
    this.#halves = new LoneHalves(text, (offset) => this.#live.unitAt(offset));
  }

  get #live(): wire.DocumentHandle {
    return alive(this.#handle, "document");
  }

  get length(): number {
    return this.#live.length();
  }

  /** Whether the text, as it stands now, is a sentence. */
  get accepted(): boolean {
    return this.#live.accepted();
  }

  /** The syntax errors, in text order. */
  get errors(): wire.InputError[] {
    return this.firstErrors(2 ** 31);
  }

  firstErrors(most: number): wire.InputError[] {
    checkInteger("The number of errors", most);
    return this.#live.errors(most);
  }

  /** GLR only: what can be typed at `offset`. */
  continuation(offset: number): wire.Continuation | undefined {
    checkInteger("The offset", offset, this.length);
    return this.#live.continuation(offset);
  }

  /** GLR only: the edits since the last sentence, reparsed the other way. The document stays. */
  reparseBySubstring(): wire.Reparse | undefined {
    return this.#live.reparseBySubstring();
  }

  /** The terminals that could have come at the first error, as indices into the outline. */
  get expected(): number[] {
    return [...this.#live.expected()];
  }

  /** The edits that broke the syntax, which the dag has not taken in. */
  get unincorporated(): wire.Span[] {
    return this.#live.unincorporated();
  }

  /** What the last parse or edit cost. */
  get work(): wire.Work {
    return this.#live.work();
  }

  /** A copy of the whole text. */
  text(): string {
    return this.#halves.restore(this.#live.text());
  }

  /** 0n when the text is rejected, and Infinity when a cycle gives it no end of trees. */
  countTrees(): bigint | number {
    const count = this.#live.countTrees();
    return count === undefined ? Infinity : BigInt(count);
  }

  /** A tree as an S-expression whose leaves are the text of the tokens. The first is number 0. */
  tree(index: bigint | number = 0): string {
    return this.#live.tree(decimal(index)) ?? this.#noTree(index);
  }

  /** The first `budget` steps of the leftmost or the rightmost derivation of a tree. */
  derivation({
    tree = 0,
    rightmost = false,
    budget = 1000,
  }: DerivationOptions = {}): wire.DerivationScene {
    checkInteger("The budget", budget);
    return this.#live.derivation(decimal(tree), Boolean(rightmost), budget) ?? this.#noTree(tree);
  }

  #noTree(index: bigint | number): never {
    const range = this.accepted ? `it has ${this.countTrees()}, numbered from 0` : "it is rejected";
    throw new RangeError(`The text has no tree ${index}: ${range}.`);
  }

  /**
   * The number of a tree like tree `index` that takes this reading of a dag scene's choice point.
   * Undefined if there is no such tree, choice point or reading.
   */
  treeChoosing(index: bigint | number, choiceId: string, reading: number): bigint | undefined {
    checkInteger("A reading", reading);
    checkString("The id of a choice point", choiceId);
    const chosen = this.#live.treeChoosing(decimal(index), choiceId, reading);
    return chosen === undefined ? undefined : BigInt(chosen);
  }

  edit(from: number, to: number, insert: string): void {
    checkRange(from, to, this.length);
    checkString("The text to insert", insert);
    const isPlain = this.#halves.isEmpty && insert.isWellFormed();
    if (!(isPlain && this.#live.replace(from, to, insert))) this.editAll([{ from, to, insert }]);
  }

  /** Makes several edits and then parses once. All are given in the offsets of the present text. */
  editAll(edits: readonly Edit[]): void {
    const overLimit = applyEdits(edits, this.length, this.#halves, (ends, inserts) =>
      this.#live.edit(ends, inserts),
    );
    if (overLimit) throw overLimit;
  }

  /** Lets the engine "cursor" parse up to the token that holds `offset`. The others ignore it. */
  moveCursor(offset: number): void {
    checkInteger("The offset", offset, this.length);
    this.#live.moveCursor(offset);
  }

  /** The soft templates and the error tokens of the engine "cursor" that touch `window`. */
  cursorMarks({ from, to }: wire.Span = { from: 0, to: this.length }): wire.CursorMarks {
    checkRange(from, to, this.length);
    return this.#live.cursorMarks(from, to);
  }

  /** The tokens that touch `window`, each with what the last edit did to it. */
  tokens({ from, to }: wire.Span): wire.Token[] {
    checkRange(from, to, this.length);
    return this.#live.tokens(from, to);
  }

  /** A window of about `tokens` tokens around `offset`. */
  around(offset: number, tokens: number): wire.Span {
    checkInteger("The offset", offset, this.length);
    checkInteger("The number of tokens", tokens);
    return this.#live.around(offset, tokens);
  }

  /** About `budget` nodes of the dag, unfolded around `focus`, with tree number `tree` lit. */
  dagScene(request: { focus: number; budget: number; tree?: bigint | number }): wire.DagScene {
    const { focus, budget, tree = 0 } = request;
    checkInteger("The focus", focus, this.length);
    checkInteger("The budget", budget);
    return this.#live.dagScene(focus, budget, decimal(tree));
  }

  /** The first `most` choice points that no filter has settled, outermost and leftmost first. */
  openChoices(most = 100): wire.OpenChoice[] {
    checkInteger("The number of choice points", most);
    return this.#live.openChoices(most);
  }

  /** One tree of a reading of `openChoices()[choice]`, cut down to `budget` nodes. */
  readingScene(request: { choice: number; reading: number; budget: number }): wire.DagScene {
    const { choice, reading, budget } = request;
    checkInteger("The choice point", choice);
    checkInteger("The reading", reading);
    checkInteger("The budget", budget);
    const scene = this.#live.readingScene(choice, reading, budget);
    if (scene) return scene;
    throw new RangeError(`There is no reading ${reading} of open choice point ${choice}.`);
  }

  /**
   * Runs the semantic pass, if an edit has left it to do, and gives the number of nodes that it
   * visited. Whatever depends on the pass runs it, so this is only for measuring.
   */
  judge(): number {
    return this.#live.judge();
  }

  /** The GLR parse of `window`, token by token. */
  stackScene({ from, to }: wire.Span): wire.StackScene {
    checkRange(from, to, this.length);
    return this.#live.stackScene(from, to);
  }

  /** The GLR parse of the last edit as it really ran, with its stream of subtrees, if there is one. */
  editScene(): wire.StackScene | undefined {
    return this.#live.editScene();
  }

  earleyScene(request: EarleyRequest): wire.EarleyScene {
    checkEarleyRequest(request, this.length);
    return this.#live.earleyScene(request.focus, request.lists, request.budget);
  }

  /** The trace and the tree of "ll1" or "backtrack", while the lookahead is in `window`. */
  topDownScene(
    { from, to }: wire.Span = { from: 0, to: this.length },
    budget = 2000,
  ): wire.TopDownScene {
    checkRange(from, to, this.length);
    checkInteger("The budget", budget, 20_000);
    return this.#live.topDownScene(from, to, budget);
  }

  /** The last edit or move of the engine "cursor", step by step. It needs the option `record`. */
  cursorScene(): wire.CursorScene {
    return this.#live.cursorScene();
  }

  /** Gives back its memory. */
  free(): void {
    this.#handle?.free();
    this.#handle = undefined;
  }
}

/** Big integers cross the boundary as decimal text. */
function decimal(index: bigint | number): string {
  const isWhole = typeof index === "bigint" || Number.isInteger(index);
  if (isWhole && index >= 0) return BigInt(index).toString();
  throw new RangeError(`A tree's index must be a whole number from 0, not ${index}.`);
}

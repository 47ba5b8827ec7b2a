/** The worker's side of the editors and of the Parse workspace. */

import {
  type Diagnostic,
  type Document,
  type EarleyLists,
  Grammar,
  GrammarError,
  type Notation,
  type Outline,
  type Span,
  type Warning,
} from "parsescope";
import { catchUp, openGrammar, type Update, windowTokens } from "../open";

const EARLEY_ITEMS = 600;
const MOST_ERRORS = 100;
/** How many open choice points are listed, how many readings of one are drawn, and how large. */
const CHOICES = { listed: 200, readings: 8, nodes: 24 };

export interface GlrRequest {
  focus: number;
  /** The part of the input that the editor shows. */
  viewport: Span;
  dagNodes: number;
  tree: bigint;
  /** A reading that the lit tree must be changed to take. */
  choice: { id: string; reading: number } | undefined;
  replayEdit: boolean;
  /** Whether to reparse the last edit by substring as well. */
  bothWays: boolean;
  /** Which of the open choice points to set out, if they are listed at all. */
  openChoice: number | undefined;
}

export type GrammarReading = ReturnType<typeof readGrammar>;
export type GlrViews = ReturnType<typeof glrViews>;
export type EarleyViews = ReturnType<typeof earleyViews>;

export function readGrammar(source: string, chosen: Notation | undefined) {
  let outline: Outline | undefined;
  let errors: readonly Diagnostic[] = [];
  let warnings: readonly Warning[] = [];
  try {
    const grammar = Grammar.read(source, { notation: chosen });
    outline = grammar.outline();
    warnings = grammar.warnings;
    grammar.free();
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    errors = error.diagnostics;
  }
  return { outline, errors, warnings, highlights: Grammar.highlight(source, { notation: chosen }) };
}

export function glrViews(update: Update, request: GlrRequest) {
  const { doc, edited } = catchUp(update);
  const within = (offset: number) => Math.min(offset, doc.length);
  const focus = within(request.focus);
  const viewport = { from: within(request.viewport.from), to: within(request.viewport.to) };
  const errors = doc.firstErrors(MOST_ERRORS + 1);
  const trees = doc.countTrees();
  let tree = request.tree < trees ? request.tree : 0n;
  const { choice } = request;
  if (choice) tree = doc.treeChoosing(tree, choice.id, choice.reading) ?? tree;
  const replay = request.replayEdit || request.bothWays ? doc.editScene() : undefined;
  return {
    accepted: doc.accepted,
    errors: errors.slice(0, MOST_ERRORS),
    hasMoreErrors: errors.length > MOST_ERRORS,
    continuation: doc.continuation(focus),
    expected: doc.expected,
    unincorporated: doc.unincorporated,
    trees,
    tree,
    edited,
    replaysEdit: replay !== undefined,
    work: doc.work,
    tokens: doc.tokens(viewport),
    dag: doc.dagScene({ focus, budget: request.dagNodes, tree }),
    choices: request.openChoice === undefined ? undefined : choices(doc, request.openChoice),
    reparse: request.bothWays ? doc.reparseBySubstring() : undefined,
    stack: replay ?? doc.stackScene(doc.around(focus, windowTokens(doc))),
  };
}

function choices(doc: Document, wanted: number) {
  const open = doc.openChoices(CHOICES.listed + 1);
  const list = open.slice(0, CHOICES.listed);
  const choice = Math.max(0, Math.min(wanted, list.length - 1));
  const readings = (list[choice]?.readings ?? []).slice(0, CHOICES.readings).map((it) => ({
    ...it,
    tree: doc.readingScene({ choice, reading: it.index, budget: CHOICES.nodes }),
  }));
  return { list, hasMore: open.length > list.length, choice, readings };
}

let lists: EarleyLists | undefined;

export function earleyViews({ open, edits }: Update, focus: number) {
  if (open) {
    lists?.free();
    lists = openGrammar(open.grammar).earleyLists(open.text, open.options);
  }
  if (!lists) throw new Error("No document is open.");
  for (const batch of edits) lists.editAll(batch);
  const request = {
    focus: Math.min(focus, lists.length),
    lists: windowTokens(lists) + 1,
    budget: EARLEY_ITEMS,
  };
  return lists.scene(request);
}

/** What a worker does for the page: it reads grammars, and keeps one document alive between keys. */

import {
  type Diagnostic,
  type Document,
  type Edit,
  Grammar,
  GrammarError,
  init,
  type Notation,
  type Outline,
  type ParseOptions,
  type Span,
} from "parsescope";

/** How many tokens the views hold: all of a classroom input, and few of a file. */
const windowTokens = ({ length }: Document) => (length <= 200 ? 32 : 15);
const EARLEY_ITEMS = 600;

/** What has happened to the document since the worker last heard of it. */
export interface Update {
  open: { source: string; notation: Notation; options: ParseOptions; text: string } | undefined;
  /** Each list is one reparse. */
  edits: Edit[][];
}

export interface GlrRequest {
  focus: number;
  /** The part of the input that the editor shows. */
  viewport: Span;
  dagNodes: number;
  tree: bigint;
  /** A reading that the lit tree must be changed to take. */
  choice: { id: string; reading: number } | undefined;
  replayEdit: boolean;
}

export type GrammarReading = ReturnType<typeof readGrammar>;
export type GlrViews = ReturnType<typeof glrViews>;
export type EarleyViews = ReturnType<typeof earleyViews>;
export type Service = typeof service;

export const service = {
  start: (wasm: WebAssembly.Module) => init(wasm),
  readGrammar,
  glrViews,
  earleyViews,
};

let current: { grammar: Grammar; doc: Document; edited: boolean } | undefined;

function readGrammar(source: string, chosen: Notation | undefined) {
  let outline: Outline | undefined;
  let errors: readonly Diagnostic[] = [];
  let warnings: readonly Diagnostic[] = [];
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

function catchUp({ open, edits }: Update) {
  if (open) {
    current?.doc.free();
    current?.grammar.free();
    const grammar = Grammar.read(open.source, { notation: open.notation });
    current = { grammar, doc: grammar.parse(open.text, open.options), edited: false };
  }
  if (!current) throw new Error("No document is open.");
  for (const batch of edits) {
    current.doc.editAll(batch);
    current.edited = true;
  }
  return current;
}

function glrViews(update: Update, request: GlrRequest) {
  const { doc, edited } = catchUp(update);
  const within = (offset: number) => Math.min(offset, doc.length);
  const focus = within(request.focus);
  const viewport = { from: within(request.viewport.from), to: within(request.viewport.to) };
  const trees = doc.countTrees();
  let tree = request.tree < trees ? request.tree : 0n;
  const { choice } = request;
  if (choice) tree = doc.treeChoosing(tree, choice.id, choice.reading) ?? tree;
  const replay = request.replayEdit ? doc.editScene() : undefined;
  return {
    accepted: doc.accepted,
    errors: doc.errors,
    expected: doc.expected,
    unincorporated: doc.unincorporated,
    trees,
    tree,
    edited,
    replaysEdit: replay !== undefined,
    work: doc.work,
    tokens: doc.tokens(viewport),
    dag: doc.dagScene({ focus, budget: request.dagNodes, tree }),
    stack: replay ?? doc.stackScene(doc.around(focus, windowTokens(doc))),
  };
}

function earleyViews(update: Update, focus: number) {
  const { doc } = catchUp(update);
  const request = {
    focus: Math.min(focus, doc.length),
    lists: windowTokens(doc) + 1,
    budget: EARLEY_ITEMS,
  };
  return doc.earleyScene(request);
}

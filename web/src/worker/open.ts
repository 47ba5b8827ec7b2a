/** The one grammar and the one document that a worker keeps alive between keys. */

import { type Document, type Edit, Grammar, type ParseOptions, type ReadOptions } from "parsescope";

/** All that it takes to read a grammar. */
export interface GrammarSource extends ReadOptions {
  source: string;
}

/** What has happened to the document since the worker last heard of it. */
export interface Update {
  open: { grammar: GrammarSource; options: ParseOptions; text: string } | undefined;
  /** Each list is one reparse. */
  edits: Edit[][];
}

let kept: { key: string; grammar: Grammar } | undefined;
let current: { grammar: Grammar; doc: Document; edited: boolean } | undefined;

/** The grammar, with whatever tables it has built since it was last different. */
export function openGrammar({ source, ...options }: GrammarSource): Grammar {
  const key = JSON.stringify(options) + source;
  if (kept?.key === key) return kept.grammar;
  kept?.grammar.free();
  kept = undefined;
  kept = { key, grammar: Grammar.read(source, options) };
  return kept.grammar;
}

export function catchUp({ open, edits }: Update) {
  if (open) {
    current?.doc.free();
    const grammar = openGrammar(open.grammar);
    current = { grammar, doc: grammar.parse(open.text, open.options), edited: false };
  }
  if (!current) throw new Error("No document is open.");
  for (const batch of edits) {
    current.doc.editAll(batch);
    current.edited = true;
  }
  return current;
}

/** How many tokens the views hold: all of a classroom input, and few of a file. */
export const windowTokens = ({ length }: { length: number }) => (length <= 200 ? 32 : 15);

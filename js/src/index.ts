/** Parsescope's parsers, for Node and for browsers. Call `init` once, then `Grammar.read`. */

export type {
  Action,
  Age,
  Ambiguity,
  Column,
  Comparison,
  Conflict,
  Counterexample,
  DagNode,
  DagScene,
  Diagnostic,
  EarleyItem,
  EarleyScene,
  EarleyStep,
  Fault,
  Gain,
  Highlight,
  Item,
  ItemList,
  Life,
  LrItem,
  LrKind,
  LrState,
  Notation,
  NumberedSets,
  OpenChoice,
  Outline,
  Phrase,
  Reason,
  Refusal,
  Sentence,
  Sentences,
  SetReason,
  Shape,
  Side,
  Span,
  StackEdge,
  StackNode,
  StackScene,
  Stages,
  Step,
  StreamItem,
  Table,
  Token,
  Transformed,
  TransformKind,
  Work,
} from "../pkg/parsescope.js";
export {
  type Member,
  SET_KINDS,
  type SearchOptions,
  type Sets,
  TABLE_KINDS,
  type TableKind,
} from "./analysis.js";
export type { Automaton } from "./automaton.js";
export { type Document, ENGINES, LR_KINDS, type ParseOptions } from "./document.js";
export { Grammar, GrammarError, NOTATIONS, type ReadOptions, STAGES } from "./grammar.js";
export { init } from "./init.js";
export type { Edit } from "./surrogates.js";
export { TRANSFORMS, type TransformOptions } from "./transform.js";

/** Parsescope's parsers, for Node and for browsers. Call `init` once, then `Grammar.read`. */

export type {
  Action,
  Age,
  Column,
  DagNode,
  DagScene,
  Diagnostic,
  EarleyItem,
  EarleyScene,
  EarleyStep,
  Highlight,
  ItemList,
  Life,
  LrKind,
  Notation,
  OpenChoice,
  Outline,
  Phrase,
  Reason,
  Refusal,
  Shape,
  Span,
  StackEdge,
  StackNode,
  StackScene,
  Stages,
  Step,
  StreamItem,
  Token,
  Transformed,
  TransformKind,
  Work,
} from "../pkg/parsescope.js";
export { type Document, ENGINES, LR_KINDS, type ParseOptions } from "./document.js";
export { Grammar, GrammarError, NOTATIONS, type ReadOptions, STAGES } from "./grammar.js";
export { init } from "./init.js";
export type { Edit } from "./surrogates.js";
export { TRANSFORMS, type TransformOptions } from "./transform.js";

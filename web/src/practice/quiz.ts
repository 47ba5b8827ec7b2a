/** An exercise on a parser's steps: the real parser's trace, as one question for each line. */

import type { Reason } from "./feedback";

/** Something that a parser might do. `rule` goes with a prediction or a reduction. */
export interface Move {
  kind: "predict" | "match" | "shift" | "reduce" | "accept" | "error" | "conflict";
  rule?: number;
  label: string;
}

export interface Question {
  stack: string;
  input: string;
  /** The name of the next token, which the input need not spell. */
  next: string;
  right: Move;
  /** Why the parser makes this move, or why it does not. */
  explain(move: Move): Reason;
}

export interface Quiz {
  moves: Move[];
  questions: Question[];
  /** What is said after the last question. */
  ending: string;
}

/** How much of the remaining input a question shows. */
export const INPUT_CHARACTERS = 30;

/** The moves after which a deterministic parser has nothing more to do. */
export const ENDINGS = new Map([
  ["accept", "The input is accepted."],
  ["error", "The input is rejected."],
  ["conflict", "An LR parser cannot go on. GLR would fork here."],
]);

export const CUT_SHORT = "The exercise takes only the start of a long input.";

/** What the Node tests share. */

import { readFileSync } from "node:fs";
import { type Document, Grammar, type ParseOptions } from "parsescope";

export const SUMS = "E -> E + E | E * E | id";

export const readFile = (path: string) =>
  readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

export function parse(source: string, text: string, options?: ParseOptions): Document {
  const grammar = Grammar.read(source);
  const doc = grammar.parse(text, options);
  grammar.free();
  return doc;
}

/** A seeded source of whole numbers below a bound. */
export function random(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

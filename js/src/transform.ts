/** The arguments of `grammar.transform`. */

import type { GrammarHandle, Transformed, TransformKind } from "../pkg/parsescope.js";
import { checkOneOf, checkString } from "./checks.js";

export const TRANSFORMS = [
  "remove-left-recursion",
  "left-factor",
  "remove-useless",
  "remove-empty",
  "remove-units",
  "inline",
  "separate-empty",
  "chomsky-normal-form",
] as const satisfies TransformKind[];

export interface TransformOptions {
  /** The nonterminal to inline or separate. Left recursion and factoring can be kept to one, too. */
  symbol?: string | undefined;
  /** The only nonterminal whose rules `inline` changes. */
  into?: string | undefined;
}

export function transform(
  handle: GrammarHandle,
  kind: TransformKind,
  { symbol, into }: TransformOptions,
): Transformed {
  checkOneOf("transformation", kind, TRANSFORMS);
  if (symbol !== undefined) checkString("symbol", symbol);
  if (into !== undefined) checkString("into", into);
  return handle.transform(kind, symbol, into);
}

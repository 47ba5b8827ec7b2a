/** What the kinds of table are called. */

import type { TableKind } from "parsescope";

export const CLASS_NAMES: Record<TableKind, string> = {
  ll1: "LL(1)",
  lr0: "LR(0)",
  slr1: "SLR(1)",
  lalr1: "LALR(1)",
  lr1: "LR(1)",
};

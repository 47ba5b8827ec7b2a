/** One plain sentence for each step of the table-driven and the backtracking parser. */

import { END } from "../../state/language";
import { counted, quote } from "../../ui/format";
import type { Trace } from "./state";

export function traceSentence(
  { scene, lowered, backtracks, errors }: Trace,
  index: number,
): string {
  const step = scene.steps[index];
  if (!step) return "";
  const { action, stack, lookahead } = step;
  const [symbol = END] = stack;
  const top = quote(lowered.name(symbol));
  const token =
    lookahead.symbol === END ? "the end of the input" : quote(lowered.nameOf(lookahead));
  const misfit =
    symbol === END
      ? `The stack is empty, but ${token} is still to come`
      : lowered.isTerminal(symbol)
        ? `${top} is on top, but next is ${token}`
        : `The table has no rule for ${top} on ${token}`;
  switch (action.kind) {
    case "predict": {
      const rule = quote(lowered.ruleText(action.rule));
      const rules = lowered.rulesOf(symbol);
      if (backtracks) {
        return rules.length === 1
          ? `${top} has only one rule, so the parser tries ${rule}.`
          : `The parser tries ${rule}, rule ${rules.indexOf(action.rule) + 1} of the ${rules.length} for ${top}.`;
      }
      return lowered.rhs(action.rule).length === 0
        ? `Next is ${token}, which can follow ${top}. So the table predicts ${rule}, and ${top} leaves the stack.`
        : `With ${top} on top and ${token} next, the table predicts ${rule}. The right side takes the place of ${top}.`;
    }
    case "match":
      return `${top} is on top and comes next too. It is matched, and the parser reads on.`;
    case "accept":
      return "The stack and the input are both used up, so the text is accepted.";
    case "reject":
      return backtracks
        ? `${misfit}, and no decision has another rule to try. The text is rejected.`
        : `The parser stops, having found ${counted(errors.length, "error")}. The text is rejected.`;
    case "deadEnd": {
      const again = quote(lowered.name(scene.steps[index + 1]?.stack[0] ?? END));
      const until = index + 1 < scene.steps.length ? `, to try another rule for ${again}` : "";
      return `${misfit}: a dead end. The parser takes back ${counted(action.undoes, "decision")}${until}.`;
    }
    case "error": {
      const undone = ` The parser takes back the ${counted(action.undoes, "prediction")} that this token caused.`;
      return `${misfit}: a syntax error.${action.undoes > 0 ? undone : ""}`;
    }
    case "stumble":
      return `${misfit}. So soon after the last error this may be only its echo, and it is not reported.`;
    case "insert":
      return `With ${quote(lowered.name(action.token))} before ${token}, what follows would fit. So the parser inserts one.`;
    case "delete":
      return `Without ${token}, what follows would fit. So the parser deletes it.`;
    case "replace":
      return `With ${quote(lowered.name(action.token))} in place of ${token}, what follows would fit. So the parser replaces it.`;
    case "skip":
      return symbol === END
        ? `Panic mode: the stack is empty, so ${token} is discarded.`
        : `Panic mode: ${token} can neither begin ${top} nor follow it, and is discarded.`;
    case "pop":
      return lookahead.symbol === END
        ? `Panic mode: the input is used up, so the parser gives up ${top}.`
        : `Panic mode: ${token} is in ${quote(`FOLLOW(${lowered.name(symbol)})`)}, so the parser gives up ${top} and goes on.`;
    case "resume":
      return `Panic mode ends: ${token} can begin ${top}, so parsing goes on from here.`;
  }
}

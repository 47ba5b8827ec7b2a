/** Soft templates as ghost text, and the tokens that the parser following the cursor holds as errors. */

import type { InputViews } from "../state/input";
import { shorten } from "../ui/format";
import type { Mark } from "./base";

const MOST_CHARACTERS = 120;

export function softMarks(marks: InputViews["marks"]): Mark[] {
  if (!marks) return [];
  const { templates, errors, cursor } = marks;
  const ghosts = templates.map(({ gap, text }) => {
    // It stands where the next key would go, if that is among the spaces in which it belongs.
    const at = gap.from <= cursor && cursor <= gap.to ? cursor : gap.from;
    return { span: { from: at, to: at }, class: "template", text: shorten(text, MOST_CHARACTERS) };
  });
  const erring = errors.map(({ span, isDisplaced }) => ({
    span,
    class: isDisplaced ? "mark-displaced" : "mark-erring",
  }));
  return [...ghosts, ...erring];
}

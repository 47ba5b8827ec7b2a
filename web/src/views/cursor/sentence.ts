/** The words for each step of the parser that follows the cursor, with the paper's names. */

import type { CursorNode, CursorStep, Role } from "parsescope";
import { counted, quote, shorten } from "../../ui/format";
import type { Lowered } from "../top-down/lowered";
import type { Turn } from "./state";

/** A token by its text, and anything else by its symbol. */
export function labelOf({ shape, symbol, text }: CursorNode, lowered: Lowered): string {
  if (shape === "token" || symbol === undefined) return shorten(text, 16);
  return lowered.label(symbol);
}

/** The paper's name for a move, and what it is made on. */
export function moveText(step: CursorStep, lowered: Lowered): [string, string] {
  const { action, nodes, queue, position = -1 } = step;
  const label = (node: CursorNode | undefined) => (node ? labelOf(node, lowered) : "");
  const [here, front] = [label(nodes[position]), label(queue[0])];
  const named = label(nodes[step.named[0]?.[1] ?? -1]);
  const texts: Record<typeof action.kind, [string, string]> = {
    retokenise: ["Retokenise", ""],
    sweep: ["Sweep", ""],
    takeIn: ["Take in", front],
    graft: ["Graft", front],
    instantiate: ["Instantiate", "rule" in action ? lowered.ruleText(action.rule) : ""],
    null: ["Null", here],
    reduce: ["Reduce queue", front],
    extend: ["Extend list", here],
    graftList: ["Graft new list", named],
    steal: ["Steal", named],
    graftError: ["Graft error", front],
    probe: ["Probe", front],
    consistent: ["Consistent", ""],
    backUp: ["Back up", ""],
    suspend: ["Suspend", ""],
  };
  return texts[action.kind];
}

export function cursorSentence({ scene, lowered, marks, accepted }: Turn, index: number): string {
  const step = scene.steps[index];
  if (!step) return "";
  const { action, nodes, queue, position = -1 } = step;
  const name = (node: CursorNode | undefined, otherwise: string) =>
    node ? quote(labelOf(node, lowered)) : otherwise;
  const find = (role: Role) => nodes[step.named.find(([it]) => it === role)?.[1] ?? -1];
  const here = name(nodes[position], "the position");
  const isSubtree = queue[0]?.shape !== "token";
  const front = `${isSubtree ? "the subtree " : ""}${name(queue[0], "at the front")}`;
  switch (action.kind) {
    case "retokenise": {
      const [left, right] = [find("leftBoundary"), find("rightBoundary")];
      if (step.named.length === 0)
        return "The change touches no token of the tree, so there is no wedge to clear.";
      const tokens =
        left === right
          ? `The token ${name(left, "here")} is`
          : `The tokens from ${name(left, "one boundary")} to ${name(right, "the other")} are`;
      return `${tokens} lexed again. The wedge reaches up to the common ancestor ${name(find("commonAncestor"), "above")}, and the royal node is ${name(find("royal"), "out of sight")}.`;
    }
    case "sweep":
      return `Sweep has ${scene.steps[0]?.named.length ? "cleared the wedge, and " : ""}backed up to the last token before the change. ${queue.length > 0 ? "The new tokens wait in the queue." : "No new token takes their place."}`;
    case "takeIn":
      return "The cursor has moved on. The text that it passed goes into the queue, in whole subtrees where it can.";
    case "graft":
      return `The open node ${here} is just what is at the front of the queue, so ${front} is grafted there.`;
    case "instantiate":
      return `For the open node ${here} and ${front}, Select gives ${quote(lowered.ruleText(action.rule))}.`;
    case "null":
      return `Follows says that ${front} can come after ${here}, which takes nothing more.`;
    case "reduce":
      return `As a whole, ${front} cannot be grafted here. It gives way to its kids in the queue.`;
    case "extend":
      return `The list ${here} grows at its end, since ${front} can begin an element of it.`;
    case "graftList":
      return `Text is in the way of ${front}. But the list node ${name(find("list"), "here")} can take a new element, so nothing is displaced.`;
    case "steal":
      return find("decision")
        ? `Text is in the way of ${front}, which can begin the decision node ${name(find("decision"), "")}. That production is stolen, and its text displaced.`
        : `Text is in the way of ${front}, which can follow the nullable node ${name(find("nullable"), "here")}. That production is stolen, and its text displaced.`;
    case "graftError":
      return `No node can take ${front} or vanish before it, so it is grafted as an error.`;
    case "probe":
      return "Error tokens lie just past the cursor. The probe tries whether they can be parsed now.";
    case "consistent":
      return "The probe has completed a production. This is the consistent parse to fall back on.";
    case "backUp":
      return "The probe can go no further, and has left a production unfinished. It backs up to the last consistent parse.";
    case "suspend": {
      const skipped =
        scene.omitted > 0 ? `After ${counted(scene.omitted, "more step")}, parsing` : "Parsing";
      const template =
        marks.templates.find(({ gap }) => gap.to >= marks.cursor) ?? marks.templates.at(-1);
      if (template)
        return `${skipped} stops at the cursor. The soft template shows what is lacking: ${quote(shorten(template.text, 60))}.`;
      if (marks.errors.length > 0)
        return `${skipped} stops at the cursor. What fits nowhere stays in the tree as error tokens.`;
      return `${skipped} stops at the cursor.${accepted ? " Nothing is lacking." : ""}`;
    }
  }
}

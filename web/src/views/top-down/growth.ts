/** The tree of a top-down scene as it stands after one step, with the latest dead ends still on it. */

import type { TopDownStep } from "parsescope";
import { classes, shorten } from "../../ui/format";
import type { Trace } from "./state";
import { repairBefore } from "./trace";
import type { TreeNode } from "./tree";

/** Dead ends stay in the picture until about so many nodes of later ones have joined them. */
const DEAD_NODES = 18;

export function grownTree({ scene, lowered, backtracks }: Trace, now: number): TreeNode[] {
  const steps = scene.steps.slice(0, now + 1);
  const oldest = backtracks ? oldestDeadEnd(steps, (rule) => lowered.rhs(rule).length) : now;
  const isDead = ({ undone }: { undone: number | undefined }) =>
    undone !== undefined && undone <= now;
  const isGone = (it: { undone: number | undefined }) => isDead(it) && (it.undone ?? 0) < oldest;

  const roots: TreeNode[] = [];
  const made = new Map<number, { node: TreeNode; among: TreeNode[] }>();
  function add(index: number, among: TreeNode[]) {
    const own = scene.nodes[index];
    if (!own) return;
    const node: TreeNode = {
      key: String(index),
      kind: lowered.isTerminal(own.symbol) ? "token" : "rule",
      label: lowered.label(own.symbol),
      class: classes("pending", isDead(own) && "dead"),
      tag: !own.origin && scene.stepsBefore > 0 ? "⋮" : undefined,
      kids: [],
    };
    among.push(node);
    made.set(index, { node, among });
  }

  let unborn = 0;
  for (const [index, step] of steps.entries()) {
    const { action, lookahead, node: top = -1 } = step;
    const own = scene.nodes[top];
    if (own && !own.origin && !made.has(top) && !isGone(own)) add(top, roots);
    const kids: number[] = [];
    for (
      ;
      (scene.nodes[unborn]?.origin?.step ?? -1) <= index && unborn < scene.nodes.length;
      unborn++
    ) {
      if (scene.nodes[unborn]?.origin) kids.push(unborn);
    }
    if (isGone(step)) continue;
    const { node, among = roots } = made.get(top) ?? {};
    const leaf = (kind: TreeNode["kind"], label: string, name: string): TreeNode => ({
      key: `step ${index}`,
      kind,
      label,
      class: classes(name, isDead(step) && "dead"),
      kids: [],
    });

    if (action.kind === "skip" || action.kind === "delete") {
      const dropped = leaf("token", shorten(lookahead.text, 14), "erring");
      const caption = action.kind === "skip" ? "skipped" : "deleted";
      const place = node ? among.indexOf(node) : among.length;
      among.splice(place, 0, { ...dropped, caption, target: lookahead, isCurrent: index === now });
      continue;
    }
    if (!node || !own) continue;
    node.isCurrent = index === now;
    // A node outlives a step of its own that is taken back, and then waits again.
    const stands = !isDead(step) || own.undone === step.undone;
    const done = classes(isDead(own) && "dead");
    if (action.kind === "predict") {
      const continuesList =
        own.origin &&
        lowered.repeats(own.origin.rule) &&
        lowered.lhs(own.origin.rule) === own.symbol;
      // A list is shown flat: its tail gives way to the next element.
      const isFlat = continuesList && stands;
      const home = isFlat ? among : node.kids;
      if (isFlat) among.splice(among.indexOf(node), 1);
      for (const kid of kids) add(kid, home);
      if (kids.length === 0 && !isFlat) home.push(leaf("empty", "ε", ""));
      const list = isFlat ? made.get(own.origin?.parent ?? -1)?.node : undefined;
      if (list) {
        list.isCurrent = index === now;
        made.set(top, { node: list, among });
      } else if (stands) {
        node.class = done;
        node.target = { rule: lowered.pointedRule(action.rule) };
      }
    } else if (action.kind === "match" && stands) {
      const repair = repairBefore(steps, index);
      const caption =
        repair === "insert"
          ? "inserted"
          : repair === "replace"
            ? `for ${shorten(lookahead.text, 10)}`
            : undefined;
      const text = caption ? node.label : shorten(lookahead.text, 14);
      node.caption = caption ?? (text === node.label ? undefined : node.label);
      Object.assign(node, {
        label: text,
        class: classes(done, caption && "erring"),
        target: lookahead,
      });
    } else if (action.kind === "pop") {
      Object.assign(node, { class: "erring", caption: "given up" });
    } else if (action.kind === "deadEnd" && (index === now || own.undone === index)) {
      node.caption = "dead end";
    }
  }
  return roots;
}

/** The step of the oldest dead end that there is room to show. */
function oldestDeadEnd(steps: TopDownStep[], sizeOf: (rule: number) => number): number {
  const sizes = new Map<number, number>();
  for (const { action, undone } of steps) {
    if (action.kind !== "predict" || undone === undefined || undone >= steps.length) continue;
    sizes.set(undone, (sizes.get(undone) ?? 0) + Math.max(1, sizeOf(action.rule)));
  }
  let [oldest, count] = [steps.length - 1, 0];
  for (const [step, size] of [...sizes].sort(([a], [b]) => b - a)) {
    count += size;
    if (count > DEAD_NODES) break;
    oldest = step;
  }
  return oldest;
}

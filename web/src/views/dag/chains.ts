/** Shortens chains of single kids, such as the ten levels from an expression down to a name. */

import type { DagNode, DagScene } from "parsescope";

/** The tree with the middle of each long chain left out. `⋯` stands in its place. */
export function shortenChains({ nodes, roots }: DagScene): DagScene {
  const onlyKid = (node: DagNode | undefined) => {
    const kid = node?.kids.length === 1 ? nodes[node.kids[0] ?? -1] : undefined;
    return kid?.shape.kind === "production" ? kid : undefined;
  };
  const kept: DagNode[] = [];
  const keep = (node: DagNode | undefined) => (node ? [kept.push({ ...node }) - 1] : []);
  const top = roots.flatMap((root) => keep(nodes[root]));
  for (const node of kept) {
    const chain: DagNode[] = [];
    for (let kid = onlyKid(node); kid; kid = onlyKid(kid)) chain.push(kid);
    const [first, last] = [chain[0], chain.at(-1)];
    if (first && last && chain.length > 2 && node.shape.kind !== "gap") {
      node.kids = keep({ ...first, shape: { kind: "gap" }, kids: [nodes.indexOf(last)] });
    } else {
      node.kids = node.kids.flatMap((kid) => keep(nodes[kid]));
    }
  }
  return { nodes: kept, roots: top };
}

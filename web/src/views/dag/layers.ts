/**
 * Places a dag in layers over a row of leaves whose order is fixed.
 *
 * General layered layouts reorder leaves and move everything when one node changes. Here the text
 * fixes the order, and a node's place follows from its kids, so an edit moves only what is above it.
 */

export interface LayerNode {
  width: number;
  /** Indices of nodes. They may lead back to an ancestor. */
  kids: readonly number[];
  /** For a leaf, what orders it in the bottom row. */
  order: readonly [number, number];
}

export interface Link {
  parent: number;
  /** The kid's position in the parent. */
  slot: number;
  kid: number;
  /** Where the link crosses each layer between the two, from the kid up. */
  bends: number[];
  /** It leads back to an ancestor, and so closes a cycle. */
  back: boolean;
}

export interface Layers {
  x: number[];
  /** Leaves are in layer 0. */
  layer: number[];
  links: Link[];
}

const NODE_GAP = 12;
const LINK_WIDTH = 4;

export function placeInLayers(nodes: readonly LayerNode[], roots: readonly number[]): Layers {
  const { finished, links } = walk(nodes, roots);
  const below = nodes.map((): Link[] => []);
  const parents = nodes.map((): number[] => []);
  for (const link of links.filter(({ back }) => !back)) {
    below[link.parent]?.push(link);
    parents[link.kid]?.push(link.parent);
  }
  const layer = nodes.map(() => 0);
  const layerOf = (index: number) => layer[index] ?? 0;
  for (const index of finished) {
    if (nodes[index]?.kids.length === 0) continue;
    layer[index] = 1 + Math.max(0, ...(below[index] ?? []).map(({ kid }) => layerOf(kid)));
  }

  const x = nodes.map(() => 0);
  const xOf = (index: number) => x[index] ?? 0;
  const widthOf = (index: number) => nodes[index]?.width ?? 0;
  const leaves = finished.filter((index) => layerOf(index) === 0);
  leaves.sort((a, b) => compareOrder(nodes[a], nodes[b]));
  // Shared nodes bring links that cross, and those need more room to be told apart.
  const leafGap = parents.some(({ length }) => length > 1) ? 2 * NODE_GAP : NODE_GAP;
  let right = 0;
  for (const leaf of leaves) {
    // Room for the chain of single-kid nodes above keeps that chain upright.
    let width = widthOf(leaf);
    for (let up = parents[leaf]?.[0]; up !== undefined; up = parents[up]?.[0]) {
      if (below[up]?.length !== 1) break;
      width = Math.max(width, widthOf(up));
    }
    x[leaf] = right + width / 2;
    right += width + leafGap;
  }

  // A first guess at each place says on which side a link should pass a node in its way.
  for (const index of finished) {
    const kids = (below[index] ?? []).map(({ kid }) => xOf(kid));
    if (kids.length > 0) x[index] = middle(kids);
  }
  const reach = (link: Link) => link.bends.at(-1) ?? xOf(link.kid);
  for (let level = 1; level <= Math.max(0, ...layer); level++) {
    const row: Slot[] = [];
    for (const index of finished.filter((node) => layerOf(node) === level)) {
      const kids = (below[index] ?? []).map(reach);
      const above = xOf(parents[index]?.[0] ?? index);
      const wanted = leaning(kids.length > 0 ? middle(kids) : above, above);
      row.push({ wanted, width: widthOf(index), weight: 4, put: (at) => (x[index] = at) });
    }
    // Links to one kid run together until each turns off to its parent.
    const bundles = new Map<number, Link[]>();
    for (const link of links) {
      if (link.back || layerOf(link.kid) >= level || layerOf(link.parent) <= level) continue;
      bundles.set(link.kid, [...(bundles.get(link.kid) ?? []), link]);
    }
    for (const bundle of bundles.values()) {
      const above = middle(bundle.map(({ parent }) => xOf(parent)));
      const put = (at: number) => {
        for (const link of bundle) link.bends.push(at);
      };
      row.push({
        wanted: leaning(middle(bundle.map(reach)), above),
        width: LINK_WIDTH,
        weight: 1,
        put,
      });
    }
    spread(row);
  }
  return { x, layer, links };
}

/** Walks depth first. Gives the nodes, kids before parents, and every link. */
function walk(nodes: readonly LayerNode[], roots: readonly number[]) {
  const finished: number[] = [];
  const links: Link[] = [];
  const state = new Map<number, "open" | "done">();
  for (const root of roots) {
    if (state.has(root)) continue;
    const path = [{ parent: root, slot: 0 }];
    state.set(root, "open");
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const kid = nodes[top.parent]?.kids[top.slot];
      if (kid === undefined) {
        state.set(top.parent, "done");
        finished.push(top.parent);
        path.pop();
        continue;
      }
      links.push({ ...top, kid, bends: [], back: state.get(kid) === "open" });
      top.slot++;
      if (state.has(kid)) continue;
      state.set(kid, "open");
      path.push({ parent: kid, slot: 0 });
    }
  }
  return { finished, links };
}

interface Slot {
  wanted: number;
  width: number;
  /** How much it minds being moved. */
  weight: number;
  put(x: number): void;
}

/** Moves a row's slots as little as it takes to part them: pooling of adjacent violators. */
function spread(row: Slot[]): void {
  row.sort((a, b) => a.wanted - b.wanted);
  const pools: { slots: { slot: Slot; packed: number }[]; sum: number; weight: number }[] = [];
  let right = 0;
  for (const slot of row) {
    const packed = right + slot.width / 2;
    right += slot.width + NODE_GAP;
    const { weight } = slot;
    let pool = { slots: [{ slot, packed }], sum: (slot.wanted - packed) * weight, weight };
    for (let last = pools.at(-1); last; last = pools.at(-1)) {
      if (last.sum / last.weight <= pool.sum / pool.weight) break;
      pools.pop();
      const slots = [...last.slots, ...pool.slots];
      pool = { slots, sum: last.sum + pool.sum, weight: last.weight + pool.weight };
    }
    pools.push(pool);
  }
  for (const { slots, sum, weight } of pools) {
    for (const { slot, packed } of slots) slot.put(packed + sum / weight);
  }
}

/** Of two things that want one place, each goes to the side of its parent. */
const leaning = (wanted: number, parent: number) => wanted + (parent - wanted) / 1000;

const middle = (xs: number[]) => (Math.min(...xs) + Math.max(...xs)) / 2;

function compareOrder(a: LayerNode | undefined, b: LayerNode | undefined): number {
  return a && b ? a.order[0] - b.order[0] || a.order[1] - b.order[1] : 0;
}

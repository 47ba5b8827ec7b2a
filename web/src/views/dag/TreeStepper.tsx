/** Chooses among the trees of an ambiguous input. */

import { tree } from "../../state/input";
import { formatCount } from "../../ui/format";
import { IconButton } from "../../ui/Icon";

export function TreeStepper({ index, trees }: { index: bigint; trees: bigint | number }) {
  const move = (by: bigint) => {
    const next = tree.peek() + by;
    tree.value = typeof trees === "bigint" ? (next + trees) % trees : next < 0n ? 0n : next;
  };
  return (
    <div class="tree-stepper">
      <IconButton
        icon="back"
        label="Previous tree"
        disabled={trees === Infinity && index === 0n}
        onClick={() => move(-1n)}
      />
      <span>
        tree {formatCount(index + 1n)} of {trees === Infinity ? "∞" : formatCount(trees)}
      </span>
      <IconButton icon="on" label="Next tree" onClick={() => move(1n)} />
    </div>
  );
}

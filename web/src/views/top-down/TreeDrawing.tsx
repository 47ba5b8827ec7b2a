/** The nodes and the links of a placed tree. They glide when it changes. */

import { pointed, pointing, sameSpan, type Target } from "../../state/pointer";
import { at, Curve } from "../../ui/Canvas";
import { useCrowded } from "../../ui/crowding";
import { classes } from "../../ui/format";
import { usePresence } from "../../ui/presence";
import { NODE_HEIGHT, type Placed } from "./tree";

const HALF = NODE_HEIGHT / 2;

export function TreeDrawing({ placed }: { placed: Placed[] }) {
  const present = usePresence(placed);
  const isCrowded = useCrowded(placed, placed.length);
  return (
    <g class={classes("hanging-tree", isCrowded && "crowded")}>
      {present.map(
        ({ item: { key, x, y, parent, node }, leaving }) =>
          parent && (
            <Curve
              key={`to ${key}`}
              class={classes("wire", node.class, leaving && "leaving")}
              path={`M${parent.x} ${parent.y + HALF}L${x} ${y - HALF}`}
            />
          ),
      )}
      {present.map(({ item, leaving }) => (
        <Shape key={item.key} placed={item} leaving={leaving} />
      ))}
    </g>
  );
}

function Shape({ placed, leaving }: { placed: Placed; leaving: boolean }) {
  const { kind, label, excerpt, caption, tag, isCurrent, target, class: name } = placed.node;
  const states = classes(isCurrent && "current", target && isPointed(target) && "twin");
  return (
    <g
      class={classes(`node node-${kind}`, name, states, leaving && "leaving")}
      style={at(placed)}
      {...(target && pointing(target))}
    >
      <g class="grow">
        <rect
          x={-placed.width / 2}
          y={-HALF}
          width={placed.width}
          height={NODE_HEIGHT}
          rx={kind === "token" ? 2 : 7}
        />
        <text>
          {label}
          {excerpt && <tspan class="excerpt"> {excerpt}</tspan>}
        </text>
        {caption && (
          <text class="caption" y={HALF + 8}>
            {caption}
          </text>
        )}
        {tag && (
          <text class="tag" y={-HALF - 8}>
            {tag}
          </text>
        )}
      </g>
    </g>
  );
}

function isPointed({ rule, span, symbol }: Target): boolean {
  const target = pointed.value;
  if (!target?.span) return rule !== undefined && rule === target?.rule;
  return span !== undefined && symbol === target.symbol && sameSpan(span, target.span);
}

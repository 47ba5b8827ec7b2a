/** Help on colours and shapes. The views' own components and styles draw them, so they stay true. */

import type { ComponentChildren } from "preact";
import { labelWidth } from "../ui/format";
import type { Box } from "../views/dag/layout";
import { NodeShape } from "../views/dag/NodeShape";
import { State } from "../views/stack/shapes";
import { type Term, Terms } from "./Terms";
import "../views/bottom-up/bottom-up.css";
import "../views/cursor/cursor.css";
import "../views/top-down/top-down.css";

const picture = (label: string, shapes: ComponentChildren) => (
  <svg class="world" viewBox="-36 -20 72 40" role="img" aria-label={label}>
    {shapes}
  </svg>
);

function node(looks: string, kind: Box["kind"], label: string, name = "") {
  const width = Math.max(kind === "choice" ? 34 : 26, labelWidth(label) + 14);
  const box = { key: "", kind, label, width, x: 0, y: 0, node: undefined };
  return picture(
    looks,
    <g class="node">
      <NodeShape box={box} name={name} node={undefined} />
      {name === "age-new" && <circle class="spark" cx={width / 2 - 1} cy={-12} r={3.5} />}
    </g>,
  );
}

const state = (looks: string, name: string) =>
  picture(
    looks,
    <g class={`state ${name}`}>
      <State state={4} name={name} />
    </g>,
  );

const line = (looks: string, name: string) => picture(looks, <path class={name} d="M-26 0h52" />);

const swatch = (hue: string, name: string) => (
  <span class="swatch" style={{ "--hue": `var(--${hue})`, "--tint": `var(--${hue}-tint)` }}>
    {name}
  </span>
);
const step = (kind: string, letter: string) => <span class={`step step-${kind}`}>{letter}</span>;
const text = (name: string, words: string) => <code class={name}>{words}</code>;
const key = (looks: string, kind: string) => (
  <span class={`key key-${kind}`} role="img" aria-label={looks} />
);

const COLOURS: Term[] = [
  [swatch("shift", "Blue"), "A token; a shift or a scan"],
  [swatch("reduce", "Green"), "A nonterminal; a reduction or a completion"],
  [swatch("choice", "Amber"), "A choice: an ambiguity, a fork or a conflict"],
  [swatch("reused", "Violet"), "Reused or rebuilt by the last edit"],
  [swatch("new", "Pink"), "New in the last edit"],
  [swatch("error", "Red"), "An error, or a stack that died"],
  [swatch("lit", "Cyan"), "The present step, and what you point at"],
];

const TREES: Term[] = [
  [node("Square corners", "token", "id"), "A token"],
  [node("Round corners", "production", "E"), "A nonterminal, made by one rule"],
  [node("A circle", "choice", "E"), "A choice point. Its readings hang under it."],
  [line("A dotted line", "wire off"), "Part of another tree than the lit one"],
  [
    node("Struck through", "production", "call", "ruled-out filtered"),
    "A reading that a declaration rules out",
  ],
  [
    picture("A triangle", <path class="wire wire-fold" d="M0 -13l20 26h-40z" />),
    "A subtree that is folded away",
  ],
  [node("Grey dashes", "unparsed", "id"), "Not parsed yet, or made up to complete a fragment"],
  [node("Red dashes", "expected", "id"), "What was expected, or the subtree that holds an error"],
];

const EDITS: Term[] = [
  [
    [node("Filled", "production", "E", "age-reused"), text("mark-reused", "a + b")],
    "Reused as it was",
  ],
  [
    [node("Dashed", "production", "E", "age-rebuilt"), text("mark-rebuilt", "a + b")],
    "Rebuilt in its old place",
  ],
  [[node("With a dot", "production", "E", "age-new"), text("mark-new", "a + b")], "New"],
  [text("mark-unincorporated", "+ +"), "An edit that breaks the syntax, and is held back"],
];

const STACKS: Term[] = [
  [state("A filled circle", "live"), "An LR state that is on a stack"],
  [state("A hollow circle", "popped"), "A state that has been popped"],
  [
    state("With a diamond", "live forks"),
    "The stack forks here, as the table has several actions.",
  ],
  [state("Dashed, with a cross", "dead ends"), "The stack died here, as the table has no action."],
  [state("With a ring", "live accepts"), "The input is accepted."],
  [line("A thick line", "edge edge-shift"), "Leads to the state beneath, past a symbol"],
];

const ITEMS: Term[] = [
  [text("", "E → E • + T"), "An item. What is before the dot has been read."],
  [
    <span key="" class="origin">
      @2
    </span>,
    "The list in which its rule began",
  ],
  [
    [step("predictor", "P"), step("scanner", "S"), step("completer", "C")],
    "Made by the predictor, the scanner or the completer",
  ],
  [step("leo", "L"), "Made by Leo's shortcut through a chain of completions"],
  [step("pruned", "✕"), "Kept out, as its director set lacks the next token"],
  [
    <span key="" class="ways">
      ×2
    </span>,
    "Derived in two ways",
  ],
];

const TABLES: Term[] = [
  [[text("shifts", "s4"), text("reduces", "r2")], "Shift and go to state 4; reduce by rule 2"],
  [key("An amber cell", "lr-conflict"), "A conflict: a cell with several actions or rules"],
  [key("A marked corner", "lr-settled"), "A conflict that precedence has settled"],
  [key("A solid line", "lr-shift"), "In the automaton, a shift"],
  [key("A dashed line", "lr-goto"), "In the automaton, a goto"],
];

const TOP_DOWN: Term[] = [
  [key("A dashed box", "pending"), "A symbol that is still open"],
  [key("A thick outline", "position"), "Where the parser that follows the cursor stands"],
  [key("A pink box", "wedge"), "The wedge: the part of the tree that an edit clears"],
  [text("template", "‹expr›"), "What is still missing. It is not part of the text."],
  [text("mark-erring", "then"), "A token that fits nowhere"],
  [text("mark-displaced", "x := 1"), "Tokens that have lost their place to what you typed"],
];

export function ShapesHelp() {
  return (
    <>
      <p>
        A colour means the same in every view, and a shape or a word goes with it. Point at
        anything, and its rule, its text and its twins in other views light up.
      </p>
      <div class="help-columns shapes">
        <Terms title="Colours" terms={COLOURS} />
        <Terms title="Dags and trees" terms={TREES} />
        <Terms title="After an edit" terms={EDITS} />
        <Terms title="Graph-structured stack" terms={STACKS} />
        <Terms title="Tables and the automaton" terms={TABLES} />
        <Terms title="Earley items" terms={ITEMS} />
        <Terms title="Top-down parsing" terms={TOP_DOWN} />
      </div>
    </>
  );
}

/** The drawings of real parses: nothing overlaps, and the leaves stand in text order. */

import { readdirSync } from "node:fs";
import { Grammar } from "parsescope";
import { describe, expect, test } from "vitest";
import { readExample } from "../../web/src/examples/format";
import { Language } from "../../web/src/state/language";
import { layOutDag, NODE_HEIGHT } from "../../web/src/views/dag/layout";
import { layOutStack, STATE_RADIUS } from "../../web/src/views/stack/layout";
import { readFile } from "./support";

interface Box {
  x: number;
  y: number;
  width: number;
}

function overlapping(boxes: Box[], height: number): Box[] {
  const meet = (a: Box, b: Box) =>
    Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < height;
  return boxes.filter((a, i) => boxes.slice(0, i).some((b) => meet(a, b)));
}

/** An article has comments, which are in no node, and more tokens than a dag scene holds. */
const names = readdirSync("grammars").filter((name) => name !== "latex.grammar");

describe.each(names)("%s, typed key by key", (name) => {
  const example = readExample(name, readFile(`grammars/${name}`));
  const grammar = Grammar.read(example.grammar);
  const language = new Language(example.grammar, grammar.outline());

  function* keystrokes() {
    for (const { text } of example.inputs) {
      const doc = grammar.parse("");
      for (const key of text) {
        doc.edit(doc.length, doc.length, key);
        yield doc;
      }
    }
  }

  test("the dag", () => {
    for (const doc of keystrokes()) {
      const { boxes, width } = layOutDag(
        doc.dagScene({ focus: 0, budget: 200 }),
        language,
        undefined,
      );
      const tokens = boxes.filter(({ kind }) => kind === "token" || kind === "unparsed");
      const read = tokens.sort((a, b) => a.x - b.x).map(({ label }) => label);
      expect(read.join("")).toBe(doc.text().replace(/\s/g, ""));
      expect(overlapping(boxes, NODE_HEIGHT), doc.text()).toEqual([]);
      expect(boxes.filter(({ x }) => !(x > 0 && x < width))).toEqual([]);
    }
  });

  test("the stack graph", () => {
    for (const doc of keystrokes()) {
      for (const scene of [doc.stackScene({ from: 0, to: doc.length }), doc.editScene()]) {
        if (!scene) throw new Error("An edited document has the scene of its edit.");
        const all = { nodes: [...scene.nodes.keys()], edges: [...scene.edges.keys()] };
        const { nodes, edges } = layOutStack(scene, {
          ...all,
          edgeWidth: () => 40,
          heading: () => "",
        });
        const states = [...nodes.values()].map((at) => ({ ...at, width: 2 * STATE_RADIUS }));
        const labels = [...edges.values()].map(({ label }) => ({ ...label, width: 40 }));
        expect(labels).toHaveLength(scene.edges.length);
        expect(overlapping([...states, ...labels], 2 * STATE_RADIUS), doc.text()).toEqual([]);
      }
    }
  });
});

test("a list that must be short gives up names, and never the count of the others", () => {
  const source = "S -> identifier | number | string_literal_with_a_long_name | ( | [";
  const language = new Language(source, Grammar.read(source).outline());
  const symbols = (...names) =>
    names.map((name) => language.outline.symbols.findIndex((it) => it.name === name));
  const within = (...names) => language.listWithin(24, symbols(...names), 3, " or ");
  expect(within()).toBe("");
  expect(within("(", "[", "number")).toBe("( or [ or number");
  expect(within("(", "[", "number", "identifier")).toBe("( or [ or (2 more)");
  expect(within("identifier", "number", "(", "[")).toBe("identifier or (3 more)");
  expect(within("string_literal_with_a_long_name", "(")).toBe("string_lite… or (1 more)");
});

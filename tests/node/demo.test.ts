/** Demos as a stored format: what their actions mean, and what is left of a damaged one. */

import { expect, test } from "vitest";
import { completeScene, readFragment, type Scene, writeFragment } from "../../web/src/app/link";
import {
  advance,
  MOST_ACTIONS,
  MOST_STEPS,
  readScript,
  toFrame,
  toScene,
} from "../../web/src/demo/script";
import { DEMO_V1 } from "../frozen";

const withSteps = (...steps: unknown[]) =>
  completeScene({ grammar: "S -> a", input: "a\r\nb", demo: { steps } });
const edit = (from: number, to: number, insert = "") => ({ from, to, insert });

/** The scene after each step. */
function play(scene: Scene): Scene[] {
  let frame = toFrame(scene);
  return readScript(scene).steps.map(({ actions }) => {
    frame = actions.reduce(advance, frame);
    return toScene(frame);
  });
}

test("a frozen link of version 1 with a demo still plays", () => {
  const scene = readFragment(DEMO_V1) as Scene;
  expect(scene).toMatchObject({ title: "Where ambiguity comes from", input: "id + id" });
  expect(readScript(scene).fault).toBeUndefined();
  expect(readScript(scene).steps[2]?.caption).toBe("`%left` leaves one tree.");
  expect(play(scene)).toMatchObject([
    { input: "id + id + id", view: { focus: 12 } },
    { view: { maximised: "stack" }, step: { engine: "glr", offset: 10, step: 0 } },
    { grammar: "%left +\nE -> E + E | id", notation: "textbook", step: undefined },
  ]);
});

test("edits count in the text before them, with a line end as one, and the cursor after them", () => {
  const edits = [edit(0, 1, "xx\r\n"), edit(2, 3, "😀")];
  const scenes = play(
    withSteps({ actions: [{ in: "input", edits }] }, { actions: [{ in: "input", cursor: 1 }] }),
  );
  expect(scenes).toMatchObject([
    { input: "xx\n\n😀", view: { focus: 6 } },
    { input: "xx\n\n😀", view: { focus: 1 } },
  ]);
});

test("what an action does not show stays, but an edit sends the timeline to its end", () => {
  const step = { engine: "earley", offset: 1, step: 0 };
  const scenes = play(
    withSteps(
      { actions: [{ show: { view: { workspace: "bottom-up" }, step } }] },
      { actions: [{ show: { settings: { table: "lr1" } } }] },
      { actions: [{ in: "grammar", edits: [edit(6, 6, " b")] }] },
    ),
  );
  const kept = { view: { workspace: "bottom-up" }, settings: { table: "lr1" } };
  expect(scenes.slice(1)).toMatchObject([
    { ...kept, step },
    { ...kept, step: undefined },
  ]);
});

test.each([
  ["an edit past the end", { in: "input", edits: [edit(0, 3)] }, /step 2 does not fit its input/],
  ["a backward edit", { in: "grammar", edits: [edit(2, 1)] }, /does not fit its grammar/],
  ["edits that overlap", { in: "grammar", edits: [edit(0, 2), edit(1, 3)] }, /does not fit/],
  ["a cursor past the end", { in: "input", edits: [edit(0, 1)], cursor: 2 }, /does not fit/],
  ["an unknown action", { in: "title" }, /damaged in step 2/],
  ["a view of the wrong shape", { show: { view: { tree: "x" } } }, /damaged in step 2/],
])("a demo with %s plays up to it, and is shared whole", (_name, action, message) => {
  const scene = withSteps(
    { actions: [{ in: "input", edits: [edit(0, 1)] }] },
    { actions: [action] },
  );
  const { steps, fault } = readScript(scene);
  expect(steps).toHaveLength(1);
  expect(fault).toMatch(message);
  expect(fault).toMatch(/plays up to step 1/);
  expect(readFragment(writeFragment(scene))).toEqual(scene);
});

test.each([null, 7, "steps", { steps: {} }])(
  "a demo that is %j leaves its scene readable",
  (demo) => {
    const scene = readFragment(writeFragment(completeScene({ grammar: "S -> a", demo }))) as Scene;
    expect(scene.grammar).toBe("S -> a");
    expect(readScript(scene)).toEqual({
      steps: [],
      fault: expect.stringMatching(/cannot be played/),
    });
  },
);

test("a demo over a limit names it, and plays what is within", () => {
  const long = readScript(withSteps(...Array(MOST_STEPS + 1).fill({})));
  expect(long.steps).toHaveLength(MOST_STEPS);
  expect(long.fault).toMatch(/more than 200 steps/);
  const move = { in: "input", cursor: 0 };
  const busy = readScript(
    withSteps({ actions: Array(MOST_ACTIONS).fill(move) }, { actions: [move] }),
  );
  expect(busy.steps).toHaveLength(1);
  expect(busy.fault).toMatch(/more than 20,000 actions/);
});

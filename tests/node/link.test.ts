/** Links are a stored format: old ones must open, and bad ones must say what is wrong. */

import { deflateSync, strToU8 } from "fflate";
import { expect, test } from "vitest";
import { completeScene, MAX_LINK_BYTES, readFragment, writeFragment } from "../../web/src/app/link";

const pack = (json: string) =>
  `#v1=${Buffer.from(deflateSync(strToU8(json))).toString("base64url")}`;

test("a scene comes back from its link, whatever its characters", () => {
  const scene = completeScene({
    grammar: "S → '😀' & # % +\n",
    input: "\ud83d",
    view: { tree: "680425371729975800389", maximised: "dag" },
    step: { engine: "earley", offset: 1, step: 2 },
  });
  expect(writeFragment(scene)).toMatch(/^#v1=[\w-]+$/);
  expect(readFragment(writeFragment(scene))).toEqual(scene);
});

test("a frozen link of version 1 still opens", () => {
  const link =
    "#v1=NcsxCsMwDEbhq5h_dofQTUMvkROoIAcTRzK2Ai2p715c6Pr43oWt8XFwA2ENt0fgsIZPYESoOXs2BcHl5U-zHRFZ6-kg8M9YnaKDLhQxUOLSZUR0lzqj6JZVQBBuRd7zSKmLg-5_tIzxBQ";
  expect(readFragment(link)).toMatchObject({
    grammar: "S -> a S | a",
    notation: "textbook",
    input: "a a",
    options: { directorSets: true, leo: false },
    step: { engine: "earley", offset: 3, step: 1 },
  });
});

test("a written link keeps its pluses, equals signs and stray percent signs", () => {
  const scene = readFragment("#grammar=%start%20E%0AE=E+x%7Cx&input=x+x&notation=textbook");
  expect(scene).toMatchObject({ grammar: "%start E\nE=E+x|x", input: "x+x", notation: "textbook" });
});

test("a fragment that is not ours holds no scene", () => {
  expect([readFragment(""), readFragment("#top")]).toEqual([undefined, undefined]);
});

test.each([
  ["cut off", pack('{"grammar":"S -> a S b | c"}').slice(0, -6), /cut off or damaged/],
  ["empty", "#v1=", /cut off or damaged/],
  ["not base64", "#v1=!!!", /cut off or damaged/],
  ["of the wrong shape", pack('{"grammar":"S","view":{"tree":"x"}}'), /view\.tree is not valid/],
  ["not UTF-8", "#grammar=%E2%86", /not UTF-8/],
  ["newer", "#v2=abc", /newer version/],
  ["too large", pack(" ".repeat(MAX_LINK_BYTES + 1)), /more than 4 MB/],
])("a link that is %s says so", (_name, link, message) => {
  expect(() => readFragment(link)).toThrow(message);
});

test("no link is made that could not be opened", () => {
  const scene = completeScene({ grammar: "S -> a", input: "a".repeat(MAX_LINK_BYTES) });
  expect(() => writeFragment(scene)).toThrow(/4 MB/);
});

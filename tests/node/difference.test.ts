/** The preview of a transformation. */

import { expect, test } from "vitest";
import { difference } from "../../web/src/views/grammar/difference";

const MARKS = { kept: "", removed: "-", added: "+", gap: "" };

function show(before: string, after: string): string {
  const lines = difference([...before].join("\n"), [...after].join("\n"));
  return lines.map(({ kind, text }) => MARKS[kind] + text).join(" ");
}

test("old lines come before their replacements, and distant ones are left out", () => {
  expect(show("abcdefg", "abcXYefg")).toBe("⋯ b c -d +X +Y e f ⋯");
  expect(show("a;b;", "a;X;b;")).toBe("a ; +X +; b ;");
});

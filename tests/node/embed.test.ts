/** The address of an embedded page, and its snippet. */

import { expect, test } from "vitest";
import { completeScene, readFragment } from "../../web/src/app/link";
import { readEmbedding, writeEmbedding, writeSnippet } from "../../web/src/embed/snippet";

test("an embedding comes back from its fragment, with no view maximised over the others", () => {
  const scene = completeScene({ grammar: "S -> a", view: { maximised: "earley" } });
  const fragment = writeEmbedding(scene, { parts: ["input", "dag"], theme: "dark" });
  expect(readEmbedding(fragment)).toEqual({ parts: ["input", "dag"], theme: "dark" });
  expect(readFragment(fragment)).toEqual(completeScene({ grammar: "S -> a" }));
});

test.each([
  ["#grammar=S&embed", []],
  ["#grammar=S&embed=&theme=pink", []],
  ["#embed=input%2Cdag&grammar=S", ["input", "dag"]],
])("%s can be written by hand", (fragment, parts) => {
  expect(readEmbedding(fragment)).toEqual({ parts, theme: undefined });
});

test("a title stays within its attribute", () => {
  const snippet = writeSnippet("./#v1=a&embed=dag", 'The "<b>" tag', 400);
  expect(snippet).toContain('title="The &#34;&#60;b&#62;&#34; tag"');
  expect(snippet).toContain('src="./#v1=a&#38;embed=dag"');
});

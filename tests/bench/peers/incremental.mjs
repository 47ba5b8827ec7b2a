/** The incremental peers, tree-sitter and Lezer, as adapters: see `../measure.mjs`. */

import { createRequire } from "node:module";
import { TreeFragment } from "@lezer/common";
import { Edit, Language, Parser } from "web-tree-sitter";
import { ChunkedText } from "./chunked-text.mjs";

const require = createRequire(import.meta.url);

function tally(summary, type, from, to, isError) {
  summary.nodes++;
  if (isError) summary.errors++;
  for (const value of [type, from, to]) summary.hash = Math.imul(summary.hash ^ value, 16777619);
}

export async function treeSitter(grammar, chunkSize = 1024) {
  await Parser.init();
  const parser = new Parser();
  parser.setLanguage(await Language.load(require.resolve(`${grammar}/${grammar}.wasm`)));
  return {
    name: "web-tree-sitter",
    parse: (text) => parser.parse(text),
    free: (tree) => tree.delete(),
    open(text) {
      const doc = new ChunkedText(text, chunkSize);
      const read = (offset) => doc.chunk(offset);
      let tree = parser.parse(read);
      return {
        edit(from, to, insert) {
          const end = from + insert.length;
          const startPosition = doc.point(from);
          const oldEndPosition = doc.point(to);
          doc.replace(from, to, insert);
          const old = tree;
          old.edit(
            new Edit({
              startIndex: from,
              oldEndIndex: to,
              newEndIndex: end,
              startPosition,
              oldEndPosition,
              newEndPosition: doc.point(end),
            }),
          );
          tree = parser.parse(read, old);
          old.delete();
          return tree;
        },
        close: () => tree.delete(),
      };
    },
    inspect(tree) {
      const summary = { nodes: 0, errors: 0, hash: 0 };
      const cursor = tree.walk();
      walk: for (;;) {
        const isError = cursor.nodeType === "ERROR" || cursor.nodeIsMissing;
        tally(summary, cursor.nodeTypeId, cursor.startIndex, cursor.endIndex, isError);
        if (cursor.gotoFirstChild()) continue;
        while (!cursor.gotoNextSibling()) if (!cursor.gotoParent()) break walk;
      }
      cursor.delete();
      return summary;
    },
  };
}

export function lezer(parser, chunkSize = 1024) {
  return {
    name: "lezer",
    parse: (text) => parser.parse(text),
    open(text) {
      const doc = new ChunkedText(text, chunkSize);
      let fragments = TreeFragment.addTree(parser.parse(doc));
      return {
        edit(from, to, insert) {
          doc.replace(from, to, insert);
          const change = { fromA: from, toA: to, fromB: from, toB: from + insert.length };
          fragments = TreeFragment.applyChanges(fragments, [change]);
          const tree = parser.parse(doc, fragments);
          fragments = TreeFragment.addTree(tree, fragments);
          return tree;
        },
      };
    },
    inspect(tree) {
      const summary = { nodes: 0, errors: 0, hash: 0 };
      const cursor = tree.cursor();
      do tally(summary, cursor.type.id, cursor.from, cursor.to, cursor.type.isError);
      while (cursor.next());
      return summary;
    },
  };
}

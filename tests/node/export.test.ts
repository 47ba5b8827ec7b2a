/** Each writer keeps a user's symbols as text, as judged by Graphviz and by a Markdown reader. */

import { instance } from "@viz-js/viz";
import { marked } from "marked";
import { expect, test } from "vitest";
import { graphOfTrees, writeDot } from "../../web/src/export/dot";
import { writeForest, writeTabular } from "../../web/src/export/latex";
import type { Tree } from "../../web/src/export/subject";
import { writeCsv, writeMarkdown } from "../../web/src/export/tables";

const NAMES = [
  ...["<img onerror=alert(1)>", "__proto__", "=1+1", '"', "\\", "\\N", "a\\", "&lt;", "a|b", "\\|"],
  ...["`a`", "*a*", "[a](b)", "$a$", "www.example.org", "http://a.b", "a@b.c", "{", "node", "é😀"],
];
const leaf = (label: string): Tree => ({ label, kind: "token", kids: [] });

function unescaped(markup: string): string {
  const named = { lt: "<", gt: ">", quot: '"', amp: "&" };
  return markup.replace(/&(#\d+|\w+);/g, (_, it: string) =>
    it.startsWith("#") ? String.fromCodePoint(+it.slice(1)) : named[it as keyof typeof named],
  );
}
const texts = (markup: string, tag: string) =>
  [...markup.matchAll(new RegExp(`<${tag}[^>]*>(.*?)</${tag}>`, "g"))].map(([, inside = ""]) => {
    expect(inside).not.toContain("<");
    return unescaped(inside);
  });

test("Graphviz draws each name as it is, in a node, in a box and on an edge", async () => {
  const viz = await instance();
  for (const name of NAMES) {
    const dot = writeDot({
      flow: "right",
      nodes: [
        { id: name, lines: [name], shape: "rule" },
        { id: 1, lines: [name, name], shape: "box" },
      ],
      edges: [{ from: name, to: 1, label: name, arrow: "forward" }],
    });
    expect(texts(viz.renderString(dot, { format: "svg" }), "text")).toEqual(Array(4).fill(name));
  }
});

test("a Markdown reader finds each name as it is, in a cell of its own", () => {
  const html = marked.parse(writeMarkdown({ head: NAMES, rows: [NAMES] }), { async: false });
  expect(texts(html, "td")).toEqual(NAMES);
});

test("CSV quotes each cell, and lets none be a formula", () => {
  const rows = [["=1+1", "+ T", "-1", "@a", " =a", "+", 'a,"b"', "a\n=b"]];
  expect(writeCsv({ head: ["__proto__"], rows })).toBe(
    `"__proto__"\r\n"'=1+1","'+ T","'-1","'@a","' =a","+","a,""b""","a␊=b"\r\n`,
  );
});

test("LaTeX gets no command, comment or column from a name", () => {
  const table = writeTabular({ head: ["\\input{x}", "a&b%"], rows: [["E → ε", "--_"]] });
  expect(table).toBe(String.raw`\begin{tabular}{l|l}
  \texttt{\symbol{92}input\symbol{123}x\symbol{125}} & \texttt{a\&b\%} \\
  \hline
  \texttt{E $\rightarrow$ $\varepsilon$} & \texttt{-{}-\symbol{95}} \\
\end{tabular}
`);
  const tree: Tree = { label: "S", kind: "rule", kids: [leaf("]"), leaf("a,b=c")] };
  expect(writeForest([tree])).toContain(String.raw`
  [{\texttt{S}}
    [{\texttt{]}}]
    [{\texttt{a,b=c}}]
  ]
`);
  expect(writeForest([tree, tree])).toContain("[{}, phantom");
});

test("a deep tree is written without recursion", () => {
  let tree = leaf("a");
  for (let depth = 0; depth < 12_000; depth++) tree = { label: "S", kind: "rule", kids: [tree] };
  expect(graphOfTrees([tree]).edges).toHaveLength(12_000);
  expect(writeForest([tree]).split("\n")).toHaveLength(2 * 12_000 + 5);
});

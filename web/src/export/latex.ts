/** Writes trees for the package `forest`, and tables as a `tabular`. */

import type { Table, Tree } from "./subject";
import { printable } from "./text";

/** A longer table would run off the page, so it is a `longtable`. */
const PAGE_ROWS = 40;
const MOST_INDENTS = 30;

/** What pdfLaTeX lacks as text, of the signs that the page itself writes and of small Greek. */
const MATHS = new Map(
  `→rightarrow ⇒Rightarrow •bullet …ldots ⋯cdots ⋮vdots ⟨langle ⟩rangle ×times △triangle ␣sqcup
   ≤leq ≥geq ≠neq ¬neg ∧wedge ∨vee αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota
   κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega`
    .split(/\s+/)
    .map((entry) => [entry.charAt(0), entry.slice(1)]),
);

/** Typewriter type has every ASCII sign at its own code, so `\symbol` needs no package. */
function typed(text: string): string {
  const pieces = [...printable(text)].map((sign) => {
    const code = sign.codePointAt(0) ?? 0;
    if (MATHS.has(sign)) return `$\\${MATHS.get(sign)}$`;
    if ("#$%&".includes(sign)) return `\\${sign}`;
    if ('\\{}_^~"'.includes(sign)) return `\\symbol{${code}}`;
    if (sign === "'") return "\\textquotesingle{}";
    if (sign === "`") return "\\textasciigrave{}";
    // Control pictures, in caret notation.
    if (0x2400 <= code && code < 0x2420) return `\\symbol{94}\\symbol{${code - 0x2400 + 64}}`;
    return sign;
  });
  // An empty group keeps `--` and `<<` from becoming ligatures.
  return text && `\\texttt{${pieces.join("").replace(/([-<>,])(?=\1)/g, "$1{}")}}`;
}

export function writeForest(roots: Tree[]): string {
  const above: Tree = { label: "", kind: "empty", kids: roots };
  const lines: string[] = [];
  const stack: { tree: Tree | undefined; depth: number }[] = [
    { tree: roots.length === 1 ? roots[0] : above, depth: 1 },
  ];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { tree, depth } = next;
    const indent = "  ".repeat(Math.min(depth, MOST_INDENTS));
    if (!tree) {
      lines.push(`${indent}]`);
      continue;
    }
    const label = [typed(tree.label), tree.caption && `{\\scriptsize ${typed(tree.caption)}}`];
    const options = [
      `{${label.filter(Boolean).join(" ")}}`,
      tree === above && "phantom",
      tree.isDashed && "draw, dashed",
      tree.isError && "text=red",
    ];
    const roof = tree.excerpt ? ` [{${typed(tree.excerpt)}}, roof]` : "";
    const open = `${indent}[${options.filter(Boolean).join(", ")}${roof}`;
    lines.push(tree.kids.length === 0 ? `${open}]` : open);
    if (tree.kids.length > 0) stack.push({ tree: undefined, depth });
    for (const kid of tree.kids.toReversed()) stack.push({ tree: kid, depth: depth + 1 });
  }
  return `% Needs \\usepackage[linguistics]{forest}\n\\begin{forest}\n${lines.join("\n")}\n\\end{forest}\n`;
}

export function writeTabular({ head, rows }: Table): string {
  const kind = rows.length > PAGE_ROWS ? "longtable" : "tabular";
  const line = (cells: string[]) => `  ${cells.map(typed).join(" & ")} \\\\`;
  return [
    ...(kind === "longtable" ? ["% Needs \\usepackage{longtable}"] : []),
    `\\begin{${kind}}{l|${"l".repeat(head.length - 1)}}`,
    line(head),
    kind === "longtable" ? "  \\hline\\endhead" : "  \\hline",
    ...rows.map(line),
    `\\end{${kind}}\n`,
  ].join("\n");
}

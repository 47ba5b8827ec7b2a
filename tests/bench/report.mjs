/** Prints results as Markdown, in the form that the docs have them. */

/** Three significant digits. */
export const round = (value) => Number(value.toPrecision(3)).toLocaleString("en");

export const ms = (value) => (value < 0.1 ? `${round(value * 1000)} µs` : `${round(value)} ms`);

export const times = (ratio) => `${round(ratio)}×`;

export function table(title, head, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  const lines = [head, head.map(() => "---"), ...rows].map(line);
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}

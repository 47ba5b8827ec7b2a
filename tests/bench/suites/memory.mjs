/** The memory for a parse that is kept, beside web-tree-sitter's, and how time and memory grow. */

import { execFileSync } from "node:child_process";
import { here } from "../here.mjs";
import { inputs } from "../inputs.mjs";
import { measureParses } from "../measure.mjs";
import { bundled, parsescope } from "../parsescope.mjs";
import { round, table, times } from "../report.mjs";

const megabytes = (...args) =>
  Number(execFileSync(process.execPath, [here("footprint.mjs"), ...args])) / 1e6;

export function memory() {
  const rows = ["json-1m", "json-10m", "c"].map((name) => {
    const [ours, theirs] = ["parsescope", "tree-sitter"].map((who) => megabytes(who, name, "1"));
    return [name, round(ours), round(theirs), times(ours / theirs)];
  });
  table("Memory, MB", ["Input", "Parsescope", "web-tree-sitter", "Ours over theirs"], rows);

  const growth = ["json-1m", "c"].map((name) => {
    const { language, load, repeat } = inputs[name];
    const adapter = parsescope(bundled(language));
    const sizes = [1, 10].map((count) => {
      const text = Buffer.from(repeat(load(), count)).toString();
      return { ...adapter, parse: () => adapter.parse(text) };
    });
    const [once, tenfold] = measureParses(sizes, "", { warmups: 1, runs: 7 });
    const [less, more] = ["1", "10"].map((count) => megabytes("parsescope", name, count));
    return [name, times(tenfold / once), times(more / less)];
  });
  table("Ten times the input", ["Input", "Time", "Memory"], growth);
}

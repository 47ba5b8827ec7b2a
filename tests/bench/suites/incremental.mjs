/** Full parses and one-character edits, beside tree-sitter and Lezer. */

import { parser as lezerCpp } from "@lezer/cpp";
import { parser as lezerJson } from "@lezer/json";
import { inputs, seededEdits } from "../inputs.mjs";
import { measureEdits, measureParses, median, timed } from "../measure.mjs";
import { bundled, parsescope } from "../parsescope.mjs";
import { lezer, treeSitter } from "../peers/incremental.mjs";
import { ms, round, table, times } from "../report.mjs";

const adapters = {
  json: [parsescope(bundled("json")), await treeSitter("tree-sitter-json"), lezer(lezerJson)],
  c: [parsescope(bundled("c")), await treeSitter("tree-sitter-c"), lezer(lezerCpp)],
};
const names = adapters.json.map(({ name }) => name);
const lead = ([ours, ...peers]) => times(Math.min(...peers) / ours);

export function full() {
  const rows = ["json-1m", "json-1m-indented", "c"].map((name) => {
    const text = inputs[name].load();
    const results = measureParses(adapters[inputs[name].language], text);
    const speeds = results.map((time) => round(Buffer.byteLength(text) / time / 1000));
    return [name, ...speeds, lead(results)];
  });
  table("Full parse, MB/s", ["Input", ...names, "Over the best peer"], rows);

  const [ours] = adapters.c;
  const text = inputs.c.load();
  const passes = Array.from({ length: 7 }, () => {
    const [parse, document] = timed(() => ours.parse(text));
    const [pass] = timed(() => document.judge());
    document.free();
    return [parse, pass];
  });
  const columns = [0, 1].map((i) => ms(median(passes.map((pair) => pair[i]))));
  table("The semantic pass over C", ["Parse", "Pass"], [columns]);
}

export function edit() {
  const rows = ["json-1m", "json-10m", "c"].map((name) => {
    const text = inputs[name].load();
    const results = measureEdits(adapters[inputs[name].language], text, seededEdits(text, 550));
    if (results[0].stale) throw new Error(`After the edits, ${name} has a wrong tree.`);
    const cells = results.map(({ median, p99 }) => `${ms(median)}, ${ms(p99)}`);
    return [name, ...cells, ...["median", "p99"].map((key) => lead(results.map((it) => it[key])))];
  });
  table("One-character edit: median, p99", ["Input", ...names, "Median", "p99"], rows);
}

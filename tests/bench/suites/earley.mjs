/** Earley's parser beside nearley, and its growth on right recursion. */

import { inputs } from "../inputs.mjs";
import { measureParses } from "../measure.mjs";
import { bundled, parsescope } from "../parsescope.mjs";
import { nearleyAdapter, nearleyJson } from "../peers/nearley.mjs";
import { ms, round, table, times } from "../report.mjs";

const EARLEY = { engine: "earley" };

export function earley() {
  const text = inputs["json-100k"].load();
  const results = measureParses([parsescope(bundled("json"), EARLEY), nearleyJson()], text, {
    warmups: 10,
    runs: 21,
  });
  const speeds = results.map((time) => round(Buffer.byteLength(text) / time / 1000));
  const head = ["Input", "Parsescope", "nearley", "Ratio"];
  table("Earley, MB/s", head, [["json-100k", ...speeds, times(results[1] / results[0])]]);

  const a = { literal: "a" };
  const ours = parsescope("S -> a S | a", EARLEY);
  const theirs = nearleyAdapter([
    ["S", a, "S"],
    ["S", a],
  ]);
  const rows = [500, 2000, 10_000, 100_000, 1_000_000].map((tokens) => {
    // Beyond this, nearley runs out of memory.
    const adapters = tokens <= 2000 ? [ours, theirs] : [ours];
    const results = measureParses(adapters, "a".repeat(tokens), { warmups: 1, runs: 5 });
    const [each, peer = ""] = results.map((time) => ms(time / tokens));
    return [round(tokens), each, peer];
  });
  table("Earley on `S → a S | a`, for each token", ["Tokens", "Parsescope", "nearley"], rows);
}

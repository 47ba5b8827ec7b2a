/** From a grammar's text to its table, beside the whole process of Bison. */

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { bison } from "../../../scripts/setup.mjs";
import { here } from "../here.mjs";
import { measureParses } from "../measure.mjs";
import { bundled, Grammar } from "../parsescope.mjs";
import { ms, table, times } from "../report.mjs";

function compare(file, kind, flags) {
  let size;
  const ours = {
    parse(source) {
      const grammar = Grammar.read(source, { notation: "yacc" });
      size = grammar.table(kind, { count: 0 }).stateCount;
      return grammar;
    },
    free: (grammar) => grammar.free(),
  };
  const args = ["-Wnone", ...flags, "-o", here("data/parser.c"), file];
  const theirs = { parse: () => execFileSync(bison(), args) };
  const results = measureParses([ours, theirs], readFileSync(file, "utf8"), {
    warmups: 2,
    runs: 5,
  });
  return [size.toLocaleString("en"), ...results.map(ms), times(results[1] / results[0])];
}

export function tables() {
  const [c, sql] = [here("data/c.y"), here("data/gram.y")];
  writeFileSync(c, Grammar.read(bundled("c")).export("yacc").source);
  const rows = [["LR(1), C", ...compare(c, "lr1", ["-Dlr.type=canonical-lr"])]];
  if (existsSync(sql)) rows.push(["LALR(1), SQL", ...compare(sql, "lalr1", [])]);
  else console.log(`\nFor one more row, copy PostgreSQL's src/backend/parser/gram.y to ${sql}`);
  const [version] = String(execFileSync(bison(), ["--version"])).split("\n");
  table("Tables", ["Table", "States", "Parsescope", version, "Ratio"], rows);
}

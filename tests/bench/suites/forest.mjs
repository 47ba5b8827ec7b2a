/** The forest of `S → S S | a` on 200 tokens, beside Lark's. Lark is Python, in a process of its own. */

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { here } from "../here.mjs";
import { measureParses } from "../measure.mjs";
import { parsescope } from "../parsescope.mjs";
import { ms, table, times } from "../report.mjs";

const LARK = "lark==1.2.2";
const TOKENS = 200;
const SCRIPT = `
import time
from lark import Lark
parser = Lark('s: s s | "a"', start="s", parser="earley", lexer="basic", ambiguity="forest")
start = time.perf_counter()
parser.parse("a" * ${TOKENS})
print((time.perf_counter() - start) * 1000)`;

export function forest() {
  const home = here("data/python");
  if (!existsSync(home))
    execFileSync("python3", ["-m", "pip", "install", "--quiet", "--target", home, LARK]);
  const env = { ...process.env, PYTHONPATH: home };
  const engines = ["glr", "earley"].map((engine) => parsescope("S -> S S | a", { engine }));
  const ours = measureParses(engines, "a".repeat(TOKENS), { warmups: 1, runs: 5 });
  const lark = Number(execFileSync("python3", ["-c", SCRIPT], { env }));
  const cells = [...ours.map((time) => `${ms(time)}, ${times(lark / time)}`), ms(lark)];
  table(`The forest for ${TOKENS} tokens`, ["GLR", "Earley", LARK], [cells]);
}

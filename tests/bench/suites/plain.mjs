/** GLR beside a plain LR loop. The loop needs the core's own interface, so both run natively. */

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { here } from "../here.mjs";
import { inputs } from "../inputs.mjs";
import { ms, table } from "../report.mjs";

export function plain() {
  const rows = ["json-1m", "json-1m-indented"].map((name) => {
    writeFileSync(here("data/input.json"), inputs[name].load());
    const files = [here("../../grammars/json.grammar"), here("data/input.json")];
    const args = ["bench", "--quiet", "--package", "parsescope-core", "--bench", "plain_lr"];
    const output = execFileSync("cargo", [...args, "--", ...files], { cwd: here() });
    const [lr, glr] = String(output).trim().split("\n").map(Number);
    return [name, ms(lr), ms(glr), `${((glr / lr - 1) * 100).toFixed(1)}%`];
  });
  table("A conflict-free grammar", ["Input", "Plain LR", "GLR", "GLR's extra time"], rows);
}

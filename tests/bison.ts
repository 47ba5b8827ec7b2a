/** What the real Bison makes of a file, and what we make of it, in one form. */

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Grammar } from "parsescope";

export interface Summary {
  rules: number;
  states: number;
  /** For each state that has any, its shift/reduce and its reduce/reduce conflicts, sorted. */
  conflicts: string[];
}

export function bisonSummary(source: string, kind = "lalr1"): Summary {
  const folder = mkdtempSync(join(tmpdir(), "parsescope-"));
  try {
    writeFileSync(join(folder, "g.y"), source);
    const type = kind === "lr1" ? "canonical-lr" : "lalr";
    const flags = ["-Wnone", `-Flr.type=${type}`, "--report=state", "--report-file=report"];
    execFileSync("bison", [...flags, "g.y"], {
      cwd: folder,
      env: { ...process.env, LC_ALL: "C" },
      stdio: "pipe",
    });
    const report = readFileSync(join(folder, "report"), "utf8");
    const count = (line: string, what: string) => new RegExp(`(\\d+) ${what}`).exec(line)?.[1] ?? 0;
    const lines = report.match(/^State \d+ conflicts:.*/gm) ?? [];
    const rules = /^Grammar\n([\s\S]*?)^Terminals, with/m.exec(report)?.[1]?.match(/^ +\d+ /gm);
    // Bison has a rule and a state for the end of the input.
    return {
      rules: (rules?.length ?? 0) - 1,
      states: (report.match(/^State \d+$/gm)?.length ?? 0) - 1,
      conflicts: lines
        .map((it) => `${count(it, "shift/reduce")} ${count(it, "reduce/reduce")}`)
        .sort(),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Bison counts each reduction after the first in a cell, and takes accepting for a shift of `$`. */
export function ourSummary(grammar: Grammar, kind: "lalr1" | "lr1" = "lalr1"): Summary {
  const { stateCount, conflicts } = grammar.table(kind);
  const rows = [...new Set(conflicts.map(({ row }) => row))];
  const counts = grammar
    .automaton(kind)
    .states(rows, { items: 0 })
    .map((state) => {
      const cells = state.conflicts.map((token) => {
        const rules = state.reductions.filter(([, on]) => on.includes(token)).map(([rule]) => rule);
        const shifts = rules.includes(0) || state.transitions.some(([symbol]) => symbol === token);
        return { shifts, rivals: rules.filter((rule) => rule > 0).length - 1 };
      });
      return `${cells.filter((it) => it.shifts).length} ${cells.reduce((sum, it) => sum + it.rivals, 0)}`;
    });
  const useful = grammar.sets().director.filter((tokens) => tokens.length > 0);
  return { rules: useful.length, states: stateCount, conflicts: counts.sort() };
}

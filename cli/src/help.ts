/** What `--help` prints. */

import { ENGINES, LR_KINDS, NOTATIONS } from "parsescope";
import type { Command, Options } from "./command";
import { PROPERTIES } from "./commands/check";
import { WORKSPACES } from "./commands/link";
import { PORT } from "./commands/serve";

const MEANINGS: Record<keyof Options, [value: string, meaning: string]> = {
  notation: ["NAME", `${NOTATIONS.join(", ")}; guessed if left out`],
  engine: ["NAME", `${ENGINES.join(", ")}; glr if left out`],
  table: ["NAME", `GLR's table: ${LR_KINDS.join(", ")}; lalr1 if left out`],
  tree: ["N", "print the Nth tree, from 1"],
  is: ["WHAT", `say yes only if it is ${PROPERTIES.join(", ")}`],
  length: ["N", "look at sentences of at most N tokens"],
  tests: ["FILE", "put these tests in the link"],
  workspace: ["NAME", WORKSPACES.join(", ")],
  site: ["URL", `where the page is; http://localhost:${PORT}/ if left out`],
  port: ["N", `the first free one from ${PORT} if left out`],
  json: ["", "print the answer as JSON"],
  help: ["", "print this"],
  version: ["", "print the version"],
};

function describe(option: keyof Options): string {
  const [value, meaning] = MEANINGS[option];
  return `    ${`--${option} ${value}`.padEnd(18)}${meaning}`;
}

export function help(commands: Map<string, Command>): string[] {
  return [
    ...[...commands].flatMap(([name, { operands, summary, options }]) => [
      ["parsescope", name === "serve" ? "[serve]" : name, ...operands].join(" "),
      `  ${summary}`,
      ...options.map(describe),
      "",
    ]),
    "With any command:",
    ...(["json", "help", "version"] as const).map(describe),
    "",
    "A file may be - for standard input. A GRAMMAR may be a link, which brings its input and tests.",
    "Exit status: 0 for yes, 1 for no, 2 if there is no answer.",
  ];
}

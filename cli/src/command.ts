/** What a subcommand is, and the options that there are. */

import type { parseArgs } from "node:util";

export const OPTIONS = {
  notation: { type: "string" },
  engine: { type: "string" },
  table: { type: "string" },
  tree: { type: "string" },
  is: { type: "string" },
  length: { type: "string" },
  tests: { type: "string" },
  workspace: { type: "string" },
  site: { type: "string" },
  port: { type: "string" },
  json: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

export interface Command {
  /** One in brackets may be left out. */
  operands: string[];
  options: (keyof Options)[];
  summary: string;
  run(operands: string[], options: Options): Promise<Answer>;
}

export interface Answer {
  yes: boolean;
  lines: string[];
  /** What `--json` prints instead. */
  data: object;
}

/** The question cannot be answered as it was put. */
export class Misuse extends Error {}

export function oneOf<Word extends string>(
  option: string,
  value: string | undefined,
  words: readonly Word[],
): Word | undefined {
  const word = words.find((it) => it === value);
  if (word !== undefined || value === undefined) return word;
  throw new Misuse(`--${option} is one of ${words.join(", ")}, not "${value}".`);
}

export function wholeNumber(option: string, value: string, least: number, most = Infinity): bigint {
  if (/^\d+$/.test(value) && BigInt(value) >= least && BigInt(value) <= most) return BigInt(value);
  const range = most === Infinity ? `from ${least}` : `from ${least} to ${most}`;
  throw new Misuse(`--${option} is a whole number ${range}, not "${value}".`);
}

/**
 * The files in `grammars/`. Each is a valid grammar that opens with `// key: value` comments:
 * a title, a group, an order, topics, a summary, a note, inputs with their results, and perhaps a
 * paper, a text to retype, a workspace and settings.
 */

import { expectedTrees, readCase } from "../cases/case";

export interface Example {
  title: string;
  /** The part of a course that it belongs to. Groups come in the order of their examples. */
  group: string;
  order: number;
  /** The engines and ideas that it shows, to find it by. */
  topics: string;
  /** The authors of the paper that it illustrates. */
  paper: string | undefined;
  summary: string;
  /** What to try and what to notice. Backticks mark the grammar's words. */
  note: string;
  /** The first is shown when the example opens. */
  inputs: ExampleInput[];
  /** A piece of the first input that a button deletes and types again; `before` leads up to it. */
  retype: { before: string; text: string } | undefined;
  /** Where it opens, and with which of the settings that links keep. */
  workspace: string | undefined;
  settings: Record<string, unknown>;
  /** The file without its header. */
  grammar: string;
}

export interface ExampleInput {
  text: string;
  /** 0n for a text that is rejected. */
  trees: bigint | number;
}

const STRING = String.raw`("(?:[^"\\]|\\.)*")`;
const RETYPE = new RegExp(`^${STRING} after ${STRING}$`);

export function readExample(name: string, file: string): Example {
  const [header = "", ...body] = file.replaceAll("\r\n", "\n").split("\n\n");
  const fail = (problem: string): never => {
    throw new Error(`${name}: ${problem}`);
  };
  // A line that starts with more than one space goes on from the line before.
  const fields = header
    .replace(/\n\/\/ {2,}/g, " ")
    .split("\n")
    .map((line) => /^\/\/ (\w+): (.+)$/.exec(line) ?? fail(`"${line}" is not "// key: value".`));
  const all = (key: string) => fields.filter((it) => it[1] === key).map((it) => it[2] ?? "");
  const one = (key: string) => all(key)[0] ?? fail(`the header has no ${key}.`);
  const unquote = (quoted = '""') => String(JSON.parse(quoted));

  const inputs = all("input").map((value): ExampleInput => {
    const { input, expect } = readCase(value) ?? fail(`cannot read input ${value}.`);
    return { text: input, trees: expectedTrees(expect) ?? fail(`${value} gives no count.`) };
  });
  const [retype] = all("retype").map((value) => {
    const [, text, before] = RETYPE.exec(value) ?? fail(`cannot read retype ${value}.`);
    return { text: unquote(text), before: unquote(before) };
  });
  return {
    title: one("title"),
    order: Number(one("order")),
    group: one("group"),
    topics: one("topics"),
    paper: all("paper")[0],
    summary: one("summary"),
    note: one("note"),
    inputs,
    retype,
    workspace: all("workspace")[0],
    settings: JSON.parse(all("settings")[0] ?? "{}"),
    grammar: body.join("\n\n").trimEnd(),
  };
}

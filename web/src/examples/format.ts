/**
 * The files in `grammars/`. Each is a valid grammar that opens with `// key: value` comments:
 * docs/building.md lists the keys.
 */

import type { Edit } from "parsescope";
import { expectedTrees, readCase } from "../cases/case";
import { quote, shorten } from "../ui/format";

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
  /** What takes back the edit that led to the first input, if it opens on one. */
  undo: Edit[];
  /** Where it opens, and with which of the settings that links keep. */
  workspace: string | undefined;
  settings: Record<string, unknown>;
  /** The file without its header. */
  grammar: string;
}

interface ExampleInput {
  text: string;
  /** Its button's words. Backticks mark what is quoted from the input. */
  label: string;
  /** 0n for a text that is rejected. */
  trees: bigint | number;
}

const STRING = String.raw`("(?:[^"\\]|\\.)*")`;
const RETYPE = new RegExp(`^${STRING} after ${STRING}$`);
const EDITED = new RegExp(`^${STRING} to ${STRING} after ${STRING}$`);
const LABEL_CHARACTERS = 19;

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

  const inputs = fields.flatMap(([, key, value = ""], index): ExampleInput[] => {
    if (key !== "input") return [];
    const { input, expect } = readCase(value) ?? fail(`cannot read input ${value}.`);
    const trees = expectedTrees(expect) ?? fail(`${value} gives no count.`);
    const [, nextKey, words = ""] = fields[index + 1] ?? [];
    const excerpt = input === "" ? "(empty)" : quote(shorten(input, LABEL_CHARACTERS));
    return [{ text: input, label: nextKey === "label" ? words : excerpt, trees }];
  });
  const [retype] = all("retype").map((value) => {
    const [, text, before] = RETYPE.exec(value) ?? fail(`cannot read retype ${value}.`);
    return { text: unquote(text), before: unquote(before) };
  });
  const undo = all("edited").map((value) => {
    const match = EDITED.exec(value) ?? fail(`cannot read edited ${value}.`);
    const [insert = "", typed = "", before = ""] = match.slice(1).map(unquote);
    const at = inputs[0]?.text.indexOf(before + typed) ?? -1;
    if (at < 0) fail(`the first input does not fit edited ${value}.`);
    return { from: at + before.length, to: at + before.length + typed.length, insert };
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
    undo,
    workspace: all("workspace")[0],
    settings: JSON.parse(all("settings")[0] ?? "{}"),
    grammar: body.join("\n\n").trimEnd(),
  };
}

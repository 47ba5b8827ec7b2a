/** Reads what the operands name: files, standard input and links. */

import { createReadStream } from "node:fs";
import { decodeFile, Grammar, GrammarError, NOTATIONS, type ReadOptions, STAGES } from "parsescope";
import * as v from "valibot";
import { readFields, readFragment, readQuery, type Scene } from "../../web/src/app/link";
import { type Case, caseSchema, readCase } from "../../web/src/cases/case";
import { Misuse, type Options, oneOf } from "./command";
import { placed, print, warn } from "./print";

/** The longest input, in the widest encoding. Reading stops here, whatever the file is. */
const MOST_BYTES = 64 * 2 ** 20 + 4;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

export interface Source {
  /** What messages call it. */
  name: string;
  text: string;
}

export interface GrammarSource extends Source {
  options: ReadOptions;
  /** If it came from a link. */
  scene: Scene | undefined;
  /** The link's fields for embedding and presenting, each with its `&`. */
  modes: string;
}

export async function readSource(operand: string): Promise<Source> {
  const name = operand === "-" ? "<stdin>" : operand;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of operand === "-" ? process.stdin : createReadStream(operand)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MOST_BYTES) throw new Error("it is over the 16 MB that an input may have");
    }
    const { text, encoding, guessed } = decodeFile(Buffer.concat(chunks));
    if (guessed) warn(name, `It is not UTF-8, and was read as ${encoding}.`);
    return { name, text };
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Misuse(`${name} cannot be read: ${CAUSES[code] ?? message}`.replace(/\.?$/, "."));
  }
}

/** A link is only unpacked. Nothing is ever fetched from its address. */
export async function readGrammarSource(operand: string, options: Options): Promise<GrammarSource> {
  const notation = oneOf("notation", options.notation, NOTATIONS);
  const isLink = (text: string) => /^(https?:\/\/\S+|#(v\d+|grammar)=\S*)$/.test(text);
  const source = isLink(operand) ? { name: "<link>", text: operand } : await readSource(operand);
  const address = source.text.trim();
  if (!isLink(address)) return { ...source, options: { notation }, scene: undefined, modes: "" };
  const fragment = address.replace(/^[^#]*/, "");
  const scene = readFragment(fragment) ?? readQuery(address);
  if (!scene) throw new Misuse(`${source.name}: This link holds no grammar.`);
  const off = v.parse(v.fallback(v.array(v.picklist(STAGES)), []), scene.settings.filtersOff);
  const filters = Object.fromEntries(off.map((stage) => [stage, false]));
  const read = { notation: notation ?? scene.notation, filters };
  const modes = [...readFields(fragment)]
    .filter(([field]) => ["embed", "theme", "present"].includes(field))
    .map(([field, value]) => `&${field}${value && `=${value}`}`)
    .join("");
  return { name: source.name, text: scene.grammar, options: read, scene, modes };
}

/** Warnings go to standard error. */
export function readGrammar({ name, text, options }: GrammarSource): Grammar {
  try {
    const grammar = Grammar.read(text, options);
    const warnings = grammar.warnings.map((warning) => placed(name, warning, "warning"));
    print(process.stderr, warnings);
    return grammar;
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    throw new Misuse(error.diagnostics.map((it) => placed(name, it)).join("\n"));
  }
}

type PlacedCase = Case & { place: string };

/** A test on each line. Blank lines and comments are passed over. */
export function readCases({ name, text }: Source): PlacedCase[] {
  return text.split("\n").flatMap((line, index) => {
    if (/^\s*(\/\/|#|$)/.test(line)) return [];
    return [placedCase(line, `${name}:${index + 1}`)];
  });
}

/** The tests of a link, or the `// input:` comments of a grammar. */
export function ownCases({ name, text, scene }: GrammarSource): PlacedCase[] {
  const linked = v.parse(v.fallback(v.array(caseSchema), []), scene?.settings.tests);
  const written = text.split("\n").flatMap((line, index) => {
    const [, rest] = /^\s*\/\/\s*input:\s*(".*)$/.exec(line) ?? [];
    return rest === undefined ? [] : [placedCase(rest, `${name}:${index + 1}`)];
  });
  return [...linked.map((each, index) => ({ ...each, place: `test ${index + 1}` })), ...written];
}

function placedCase(line: string, place: string): PlacedCase {
  const read = readCase(line.trim());
  if (read) return { ...read, place };
  const form =
    'a JSON string and then "is accepted", "is rejected", "is unambiguous" or "has 2 trees"';
  throw new Misuse(`${place}:1: A test is ${form}.`);
}

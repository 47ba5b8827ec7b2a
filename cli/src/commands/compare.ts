/** `parsescope compare`: do two grammars have the same sentences? */

import type { Sentence } from "parsescope";
import { counted } from "../../../web/src/ui/format";
import { type Command, wholeNumber } from "../command";
import { readGrammar, readGrammarSource } from "../sources";

const MOST_TOKENS = 2000;

export const spell = ({ text, tokens }: Sentence): string =>
  JSON.stringify(text ?? tokens.join(" "));

export const compare: Command = {
  operands: ["GRAMMAR", "GRAMMAR"],
  options: ["notation", "length"],
  summary: "Finds a shortest sentence that only one has. Says yes if it finds none.",
  async run([first = "", second = ""], options) {
    const length = Number(
      wholeNumber("length", options.length ?? `${MOST_TOKENS}`, 0, MOST_TOKENS),
    );
    const one = await readGrammarSource(first, options);
    const other = await readGrammarSource(second, options);
    const comparison = readGrammar(one).compare(readGrammar(other), { length });
    if (comparison.verdict === "different") {
      const [{ name }, only] = comparison.only === "this" ? [one, "first"] : [other, "second"];
      const line = `Different: only the ${only}, ${name}, has ${spell(comparison.sentence)}`;
      return { yes: false, lines: [line], data: { ...comparison, only } };
    }
    const line =
      comparison.verdict === "equal"
        ? "The same language"
        : `They agree on every text of up to ${counted(comparison.length, "token")}`;
    return { yes: true, lines: [line], data: comparison };
  },
};

/** `parsescope parse`: is this input a sentence? */

import { ENGINES, LR_KINDS } from "parsescope";
import { type Command, Misuse, oneOf, wholeNumber } from "../command";
import { placed } from "../print";
import { readGrammar, readGrammarSource, readSource } from "../sources";

export const parse: Command = {
  operands: ["GRAMMAR", "[INPUT]"],
  options: ["notation", "engine", "table", "tree"],
  summary: "Prints the verdict, the number of trees and a tree, or else every error.",
  async run([grammarFile = "", inputFile], options) {
    const engine = oneOf("engine", options.engine, ENGINES);
    const table = oneOf("table", options.table, LR_KINDS);
    const nth = wholeNumber("tree", options.tree ?? "1", 1);
    const source = await readGrammarSource(grammarFile, options);
    const linked = source.scene && { name: "<input>", text: source.scene.input };
    const input = inputFile === undefined ? linked : await readSource(inputFile);
    if (!input) throw new Misuse("Name an input file, or - for standard input.");

    const doc = readGrammar(source).parse(input.text, { engine, table });
    if (!doc.accepted) {
      const { errors } = doc;
      const lines = ["Rejected: 0 trees", ...errors.map((error) => placed(input.name, error))];
      return { yes: false, lines, data: { accepted: false, trees: "0", errors } };
    }
    const count = doc.countTrees();
    const trees = count === Infinity ? "infinite" : `${count}`;
    const words =
      count === 1n ? "1 tree" : `${count === Infinity ? "infinitely many" : count} trees`;
    if (nth > count) throw new Misuse(`There is no tree ${nth}: the input has ${words}.`);
    const tree = doc.tree(nth - 1n);
    const data = { accepted: true, trees, tree, errors: [] };
    return { yes: true, lines: [`Accepted: ${words}`, tree], data };
  },
};

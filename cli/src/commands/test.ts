/** `parsescope test`: does the grammar do what is expected with each input? */

import { runCase, writeCase } from "../../../web/src/cases/case";
import { type Command, Misuse } from "../command";
import { ownCases, readCases, readGrammar, readGrammarSource, readSource } from "../sources";

export const test: Command = {
  operands: ["GRAMMAR", "[TESTS]"],
  options: ["notation"],
  summary:
    'Runs tests, one on a line: "a b" is accepted, is rejected, is unambiguous, has 2 trees.',
  async run([grammarFile = "", testFile], options) {
    const source = await readGrammarSource(grammarFile, options);
    const cases = testFile === undefined ? ownCases(source) : readCases(await readSource(testFile));
    if (cases.length === 0) {
      const remedy = testFile
        ? ""
        : ' Name a file of them, or add comments like // input: "a" is accepted';
      throw new Misuse(`${testFile ?? source.name} holds no tests.${remedy}`);
    }
    const grammar = readGrammar(source);
    const tests = cases.map((each) => ({ ...each, ...runCase(grammar, each) }));
    const failures = tests.filter(({ passed }) => !passed);
    const passed = tests.length - failures.length;
    const lines = failures.map((it) => `${it.place}: Fails: ${writeCase(it)}\n  ${it.found}`);
    return {
      yes: failures.length === 0,
      lines: [...lines, `${passed} of ${tests.length} pass`],
      data: { passed, failed: failures.length, tests },
    };
  },
};

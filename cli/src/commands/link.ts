/** `parsescope link`: a link that opens the page on a grammar. */

import { completeScene, writeFragment } from "../../../web/src/app/link";
import { type Command, Misuse, oneOf } from "../command";
import { ownCases, readCases, readGrammar, readGrammarSource, readSource } from "../sources";
import { PORT } from "./serve";

export const WORKSPACES = ["parse", "grammar", "top-down", "bottom-up", "fragment", "tests"];

export const link: Command = {
  operands: ["GRAMMAR", "[INPUT]"],
  options: ["notation", "tests", "workspace", "site"],
  summary: "Prints a link that opens the page on this grammar and input.",
  async run([grammarFile = "", inputFile], options) {
    const site = options.site ?? `http://localhost:${PORT}/`;
    if (!URL.canParse(site)) throw new Misuse(`--site is a whole URL, not "${site}".`);
    const workspace = oneOf("workspace", options.workspace, WORKSPACES);
    const source = await readGrammarSource(grammarFile, options);
    const { notation } = readGrammar(source);
    const scene = completeScene({ ...source.scene, grammar: source.text, notation });
    if (workspace) scene.view.workspace = workspace;
    if (inputFile !== undefined) {
      Object.assign(scene, {
        input: (await readSource(inputFile)).text,
        undo: [],
        step: undefined,
        demo: undefined,
      });
    }
    const given =
      options.tests === undefined ? undefined : readCases(await readSource(options.tests));
    const cases = given ?? (source.scene ? [] : ownCases(source));
    if (cases.length > 0)
      scene.settings.tests = cases.map(({ input, expect }) => ({ input, expect }));
    const address = site.replace(/#.*/, "") + writeFragment(scene);
    return { yes: true, lines: [address], data: { link: address } };
  },
};

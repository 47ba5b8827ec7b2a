/** `parsescope link`: a link that opens the page on a grammar. */

import { completeScene, type Scene, writeFragment } from "../../../web/src/app/link";
import { type Command, Misuse, oneOf } from "../command";
import { warn } from "../print";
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
    if (inputFile !== undefined)
      replaceInput(scene, (await readSource(inputFile)).text, source.name);

    // A link's own tests are in its settings already.
    if (options.tests !== undefined || !source.scene) {
      const file = options.tests === undefined ? undefined : await readSource(options.tests);
      const cases = file ? readCases(file) : ownCases(source);
      const tests = cases.map(({ input, expect }) => ({ input, expect }));
      scene.settings.tests = tests.length > 0 ? tests : undefined;
    }

    const address = site.replace(/#.*/, "") + writeFragment(scene) + source.modes;
    return { yes: true, lines: [address], data: { link: address } };
  },
};

/** Drops all that points into the old input. */
function replaceInput(scene: Scene, input: string, file: string): void {
  if (input === scene.input) return;
  if (scene.demo !== undefined) {
    warn(file, "Its demo is left out, since that starts from another input. Name none to keep it.");
  }
  Object.assign(scene, { input, undo: [], step: undefined, demo: undefined });
  Object.assign(scene.view, { tree: "0", focus: undefined });
}

/**
 * What the first view asks of its workers. The build runs this to learn which functions of the wasm
 * have to come first.
 */

import { firstExample } from "../examples";
import { service } from "./service";

export async function rehearse(wasm: WebAssembly.Module): Promise<void> {
  await service.start(wasm);
  const [source, text = ""] = [firstExample.grammar, firstExample.inputs[0]?.text];
  const grammar = { source, notation: service.readGrammar(source, undefined).outline?.notation };
  const opening = (engine: "glr" | "earley") => ({
    open: { grammar, options: { engine }, text },
    edits: [],
  });
  service.grammarVerdict(grammar);
  service.earleyViews(opening("earley"), text.length);
  service.glrViews(opening("glr"), {
    focus: text.length,
    viewport: { from: 0, to: text.length },
    dagNodes: 70,
    tree: 0n,
    choice: undefined,
    replayEdit: false,
    bothWays: false,
    openChoice: undefined,
  });
}

/**
 * What a first visit asks of a worker: the Parse workspace on the first example, typed key by key.
 * The build runs this to learn which functions of the wasm have to come first.
 */

import { examples } from "../examples";
import type { Update } from "./open";
import { service } from "./service";

export async function rehearse(wasm: WebAssembly.Module): Promise<void> {
  await service.start(wasm);
  for (const { grammar: source, inputs } of examples.slice(0, 1)) {
    const grammar = { source, notation: service.readGrammar(source, undefined).outline?.notation };
    service.grammarVerdict(grammar);
    for (const engine of ["glr", "earley"] as const) {
      const text = inputs[0]?.text ?? "";
      const show = (update: Update, focus: number) =>
        engine === "glr"
          ? service.glrViews(update, request(focus))
          : service.earleyViews(update, focus);
      show({ open: { grammar, options: { engine }, text }, edits: [] }, text.length);
      const type = (from: number, to: number, insert: string) =>
        show({ open: undefined, edits: [[{ from, to, insert }]] }, from + insert.length);
      for (let end = text.length; end > 0; end--) type(end - 1, end, "");
      for (const [end, key] of [...`${text} + ${text}`].entries()) type(end, end, key);
    }
  }
}

const request = (focus: number) => ({
  focus,
  viewport: { from: 0, to: 2 ** 31 },
  dagNodes: 70,
  tree: 0n,
  choice: undefined,
  replayEdit: false,
  bothWays: false,
  openChoice: undefined,
});

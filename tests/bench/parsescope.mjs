/** Parsescope as an adapter, through the public API of the built package: see `measure.mjs`. */

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { Grammar, init } from "../../js/dist/index.js";

await init();

export { Grammar };

export const bundled = (name) =>
  readFileSync(new URL(`../../grammars/${name}.grammar`, import.meta.url), "utf8");

export function parsescope(source, options = {}) {
  const grammar = Grammar.read(source);
  const accepted = (document) => {
    if (document.accepted) return document;
    throw new Error(`The input is rejected: ${document.errors[0].message}`);
  };
  const parse = (text) => accepted(grammar.parse(text, options));
  return {
    name: "Parsescope",
    parse,
    free: (document) => document.free(),
    open(text) {
      const document = parse(text);
      return {
        edit(from, to, insert) {
          document.edit(from, to, insert);
          return accepted(document);
        },
        close: () => document.free(),
      };
    },
    inspect: (document) => ({ hash: createHash("sha1").update(document.tree()).digest("hex") }),
  };
}

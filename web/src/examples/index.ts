/** The bundled examples, in the order of the menu. The first is what a new visitor sees. */

import { readExample } from "./format";

const files = import.meta.glob<string>("../../../grammars/*.grammar", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const examples = Object.entries(files)
  .map(([name, file]) => readExample(name, file))
  .sort((a, b) => a.order - b.order);

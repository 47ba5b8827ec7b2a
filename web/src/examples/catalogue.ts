/** All the examples, in course order. This is loaded on demand. */

import { readExample } from "./format";

const files = import.meta.glob<string>("../../../grammars/*.grammar", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const catalogue = Object.entries(files)
  .map(([name, file]) => readExample(name, file))
  .sort((a, b) => a.order - b.order);

/** The real files that are parsed, and the edits that are made in them. */

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** Part of MDN's data.json, which ships minified. Going through a Buffer gives a flat string. */
function compatData(pick, indent) {
  const data = JSON.parse(readFileSync(require.resolve("@mdn/browser-compat-data"), "utf8"));
  return Buffer.from(JSON.stringify(pick(data), null, indent)).toString();
}

const json = { language: "json", repeat: (text, count) => `[${Array(count).fill(text)}]` };

export const inputs = {
  "json-100k": { ...json, load: () => compatData((d) => d.javascript.operators) },
  "json-1m": { ...json, load: () => compatData((d) => d.webextensions) },
  "json-1m-indented": { ...json, load: () => compatData((d) => d.webdriver, 2) },
  "json-10m": { ...json, load: () => compatData((d) => d.api) },
  c: {
    language: "c",
    repeat: (text, count) => text.repeat(count),
    load: () => readFileSync(new URL("data/real.c", import.meta.url), "utf8"),
  },
};

const KEYWORDS = new Set(
  `true false null auto break case char const continue default do double else enum extern
  float for goto if inline int long register restrict return short signed sizeof static struct switch typedef
  union unsigned void volatile while _Alignas _Alignof _Atomic _Bool _Complex _Generic _Noreturn _Static_assert
  _Thread_local`.split(/\s+/),
);

/** A function that gives whole numbers below its argument. */
export function seededRandom(seed) {
  let state = Math.imul(seed, 0x9e3779b9);
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/**
 * `count` seeded edits, to be applied in order. Each inserts "1" inside an
 * identifier, a decimal number or a string, which leaves the syntax valid.
 */
export function seededEdits(text, count, seed = 1) {
  const random = seededRandom(seed);
  const editable = /^(?:"[^\\]+"|[A-Za-z_]\w+|[1-9]\d+)$/;
  const tokens = [];
  for (const { 0: token, index } of text.matchAll(
    /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\d[\w.]*|\w+/g,
  )) {
    if (editable.test(token) && !KEYWORDS.has(token)) tokens.push([index, token.length]);
  }
  const places = Array.from({ length: count }, () => {
    const [start, length] = tokens[random(tokens.length)];
    return start + 1 + random(length - 1);
  });
  return places.map((place, i) => {
    const at = place + places.slice(0, i).filter((earlier) => earlier < place).length;
    return [at, at, "1"];
  });
}

/** Rekers and Koorn's two measurements (section 6) on C, and the one that they leave open. */

import { inputs, seededEdits, seededRandom } from "../inputs.mjs";
import { measureParses, median, quantile, timed } from "../measure.mjs";
import { bundled, Grammar } from "../parsescope.mjs";
import { ms, round, table, times } from "../report.mjs";

const grammar = Grammar.read(bundled("c"));
const text = inputs.c.load();
const tokens = grammar.parse(text).tokens({ from: 0, to: text.length });
const slice = (from, to) => text.slice(tokens[from].span.from, tokens[to - 1].span.to);

export function substring() {
  overhead();
  firstTokens();
  reparsing();
}

/** An adapter that takes no notice of the text that it is given. */
const always = (parse) => ({ parse, free: (result) => result.free() });

function recognise(fragment) {
  const result = grammar.substring(fragment);
  if (!result.accepted) throw new Error(`A part of a sentence is rejected: ${fragment}`);
  return result;
}

/** Figure 4: sentences of growing length, whole and without a random prefix. */
function overhead() {
  const random = seededRandom(1);
  // A `}` that stands alone at the start of a line ends a function.
  const isEnd = ({ span }) => text.slice(span.from - 1, span.to + 1) === "\n}\n";
  const ends = tokens.flatMap((token, i) => (isEnd(token) ? [i + 1] : [])).slice(200, 900);
  const rows = [100, 1000, 10_000, 100_000].map((length) => {
    const ratios = Array.from({ length: 21 }, () => {
      const from = ends[random(ends.length)];
      const to = tokens.findIndex((token, i) => i >= from + length && isEnd(token)) + 1;
      const cut = from + 1 + random(20);
      const [whole, part] = [slice(from, to), slice(cut, to)];
      const pair = [always(() => grammar.parse(whole)), always(() => recognise(part))];
      const [ordinary, fragment] = measureParses(pair, "", { warmups: 1, runs: 3 });
      return fragment / (to - cut) / (ordinary / (to - from));
    });
    return [round(length), times(median(ratios)), times(Math.max(...ratios))];
  });
  table("The substring parser over the ordinary one", ["Tokens", "Median", "Worst"], rows);
}

/** Figure 5: fragments of 100 tokens, by their first. */
function firstTokens() {
  const random = seededRandom(2);
  const { symbols } = grammar.outline();
  const rows = ["identifier", ")", "(", ",", "*", ";", "}", "=", "->", "if", "else"].map((name) => {
    const starts = tokens.flatMap((it, i) => (symbols[it.symbol].name === name ? [i] : []));
    const runs = Array.from({ length: 200 }, () => {
      const from = Math.min(starts[random(starts.length)], tokens.length - 100);
      const fragment = slice(from, from + 100);
      const [time, result] = timed(() => recognise(fragment));
      result.free();
      return [time, result.steps];
    });
    const [time, steps] = [0, 1].map((i) => median(runs.map((run) => run[i])));
    return { time, steps, name };
  });
  rows.sort((a, b) => b.steps - a.steps);
  const cells = rows.map(({ name, time, steps }) => [`\`${name}\``, round(steps), ms(time)]);
  table("Fragments of 100 tokens", ["First token", "Steps", "Time"], cells);
}

/** Section 2.3: the same edits by both strategies. Each is taken back before the next. */
function reparsing() {
  const random = seededRandom(3);
  const after = (spelling, isFit, insert) => {
    const fits = (it, i) => text.slice(it.span.from, it.span.to) === spelling && isFit(i);
    const places = tokens.filter(fits);
    return () => [places[random(places.length)].span.to, insert];
  };
  const isNext = (spelling) => (i) => i + 2 < tokens.length && slice(i + 1, i + 2) === spelling;
  const inside = Array.from({ length: 100 }, (_, seed) => seededEdits(text, 1, seed + 1)[0][0]);
  const kinds = {
    "A character inside a token": () => [inside.pop(), "1"],
    "A new statement": after(";", isNext("if"), " x = 1;"),
    "A new function": after("}", isNext("static"), " void f(void) { }"),
    "An error in any context": after(";", isNext("if"), " = ="),
    "A stray `}`": after(";", isNext("if"), " }"),
  };
  const document = grammar.parse(text);
  const rows = Object.entries(kinds).map(([kind, next]) => {
    const runs = Array.from({ length: 100 }, () => {
      const [at, insert] = next();
      document.edit(at, at, insert);
      const run = [document.work.steps, document.reparseBySubstring().steps];
      document.edit(at, at + insert.length, "");
      return run;
    });
    const steps = [0, 1].map((i) => runs.map((run) => run[i]));
    return [kind, ...steps.map((all) => `${round(median(all))}, ${round(quantile(all, 0.9))}`)];
  });
  table("Steps to reparse: median, p90", ["Edit", "State matching", "Substring"], rows);
}

/** The Earley peer, nearley, as adapters: see `../measure.mjs`. */

import moo from "moo";
import nearley from "nearley";

/** `rules` are [name, ...symbols], the first being the start. parse() returns every derivation. */
export function nearleyAdapter(rules, lexer) {
  const grammar = nearley.Grammar.fromCompiled({
    Lexer: lexer,
    ParserStart: rules[0][0],
    ParserRules: rules.map(([name, ...symbols]) => ({ name, symbols })),
  });
  return { name: "nearley", parse: (text) => new nearley.Parser(grammar).feed(text).results };
}

export function nearleyJson() {
  const lexer = moo.compile({
    space: { match: /[ \t\r\n]+/, lineBreaks: true },
    string: /"(?:[^"\\\n]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/,
    number: /-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?/,
    word: ["true", "false", "null"],
    "{": "{",
    "}": "}",
    "[": "[",
    "]": "]",
    ",": ",",
    ":": ":",
  });
  const next = lexer.next.bind(lexer);
  lexer.next = () => {
    const token = next();
    return token?.type === "space" ? next() : token;
  };
  const t = (type) => ({ type });
  return nearleyAdapter(
    [
      ["value", "object"],
      ["value", "array"],
      ["value", t("string")],
      ["value", t("number")],
      ["value", t("word")],
      ["object", t("{"), t("}")],
      ["object", t("{"), "members", t("}")],
      ["members", "pair"],
      ["members", "members", t(","), "pair"],
      ["pair", t("string"), t(":"), "value"],
      ["array", t("["), t("]")],
      ["array", t("["), "items", t("]")],
      ["items", "value"],
      ["items", "items", t(","), "value"],
    ],
    lexer,
  );
}

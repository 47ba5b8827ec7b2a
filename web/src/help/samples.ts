/** What the help says of writing grammars. Backticks mark what is typed. The tests read each sample. */

import type { Notation } from "parsescope";

export interface Sample {
  notation: Notation;
  about: string;
  grammar: string;
  input: string;
}

export const SAMPLES: Sample[] = [
  {
    notation: "textbook",
    about:
      "Spaces separate the symbols. A symbol with no rule is a terminal, and so is punctuation.",
    grammar: "Sum -> Sum + Term | Term\nTerm -> ( Sum ) | id",
    input: "id + ( id )",
  },
  {
    notation: "letters",
    about: "Each letter is a symbol, though `id`, `num` and a few such words stay whole.",
    grammar: "S → aSb | T\nT → cT | ε",
    input: "aacbb",
  },
  {
    notation: "ebnf",
    about: "Literals are quoted, and bare punctuation is one of the operators below.",
    grammar: "list = '[' item ** ',' ']' ;\nitem = '-'? 'x' | list ;",
    input: "[x, [-x]]",
  },
  {
    notation: "yacc",
    about: "A Bison file, as it is. Its code is skipped, and its precedence is kept.",
    grammar: "%left '+'\n%%\ne: e '+' e { $$ = $1 + $3; } | 'n' ;",
    input: "n + n + n",
  },
];

/** What to write, in each of its spellings, and what it means. */
export type Form = [spellings: string[], meaning: string];

export const RULES: Form[] = [
  [["->", "→", "::=", ":", "="], "The arrow. The first left side is the start symbol."],
  [["|"], "Separates alternatives. It may begin a line."],
  [["ε", "%empty", "''"], "The empty string. An empty alternative is one too."],
  [["E'", "if-stmt", "<list item>"], "Names"],
  [["'|'", '"->"'], "In quotes, anything is a terminal."],
  [["// …", "/* … */"], "Comments"],
];

export const OPERATORS: Form[] = [
  [["a?", "[ a ]"], "An option"],
  [["a*", "{ a }"], "Any number"],
  [["a+"], "At least one"],
  [["( a | b )"], "A group"],
  [["a ** ','"], "Any number, with a separator between them"],
  [["a ++ ','"], "At least one, with a separator between them"],
];

export const TOKENS: Form[] = [
  [["%token NUM /[0-9]+/"], "A terminal that matches a pattern. The longest match wins."],
  [["%skip /\\s+/"], "Text to pass over. With no `%skip`, that is white space."],
  [["%start S"], "Another start symbol"],
  [["%unstructured text"], "A name that takes any tokens, up to one that can follow it"],
  [["%preferred group"], "A nonterminal that is still parsed within such text"],
];

export const FILTERS: Form[] = [
  [["%left + -", "%right ^", "%nonassoc <"], "Precedence. A later line binds tighter."],
  [["%prec NAME"], "After an alternative, gives it the level of `NAME`."],
  [["%shift else"], "Shifting `else` beats a reduction."],
  [["%prefer", "%avoid"], "After an alternative, makes it win or lose against other readings."],
  [["%names ID type var"], "Lets declarations decide, by `%declare`, `%need` and `%scope`."],
];

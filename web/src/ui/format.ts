/** Numbers, names and class lists, as the page writes them. */

/** Beyond this many digits a count is given by its magnitude. */
const MOST_DIGITS = 24;
const NUMBERS = new Intl.NumberFormat("en");

export function formatCount(count: number | bigint): string {
  const digits = count.toString();
  if (digits.length <= MOST_DIGITS) return NUMBERS.format(count);
  const exponent = [...String(digits.length - 1)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
  return `${digits[0]}.${digits.slice(1, 3)}×10${exponent.join("")}`;
}

/** "1 tree", "2 trees", "infinitely many trees". */
export function counted(count: number | bigint, noun: string): string {
  if (count === Infinity) return `infinitely many ${noun}s`;
  return `${formatCount(count)} ${noun}${count === 1 || count === 1n ? "" : "s"}`;
}

export function formatTime(milliseconds: number): string {
  return milliseconds < 0.1 ? "<0.1 ms" : `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

/** `text` on one line, in at most `most` characters. */
export function shorten(text: string, most: number): string {
  const characters = [...text.replace(/\s+/g, (space) => (space === text ? "␣" : " "))];
  return characters.length <= most
    ? characters.join("")
    : `${characters.slice(0, most - 1).join("")}…`;
}

/** The width of a label in the drawings' monospaced 14-unit type. East Asian letters are wider. */
export function labelWidth(text: string): number {
  return [...text].reduce((width, character) => width + (character >= "\u2e80" ? 15 : 8.4), 0);
}

export function classes(...names: (string | false | undefined | null)[]): string {
  return names.filter(Boolean).join(" ");
}

/** Marks one of the grammar's words in a message, for `Prose`. */
export const quote = (word: string) => `\`${word}\``;

/** "a", "a or b", "a, b or c". */
export function alternatives(words: readonly string[], conjunction: "and" | "or"): string {
  const last = words.at(-1) ?? "";
  return words.length < 2 ? last : `${words.slice(0, -1).join(", ")} ${conjunction} ${last}`;
}

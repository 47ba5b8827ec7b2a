/** Files in any encoding, and Grammophone's links. */

import { decodeFile, decodeGrammophoneLink, Grammar } from "parsescope";
import { expect, test } from "vitest";

const TEXT = "Größe -> “€” Größe\n  | ‘…’\n";
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from([...text], (it) => it.codePointAt(0) ?? 0).buffer);
const windows = (text: string) =>
  Buffer.from(
    text.replace(/[€…‘’“”]/g, (it) => "\x80\x85\x91\x92\x93\x94".charAt("€…‘’“”".indexOf(it))),
    "latin1",
  );

test.each<[string, boolean, (text: string) => Buffer]>([
  ["utf-8", false, (text) => Buffer.from(text)],
  ["utf-8", false, (text) => Buffer.from(`\uFEFF${text}`)],
  ["utf-16le", false, (text) => utf16(`\uFEFF${text}`)],
  ["utf-16be", false, (text) => utf16(`\uFEFF${text}`).swap16()],
  ["utf-16le", true, utf16],
  ["utf-16be", true, (text) => utf16(text).swap16()],
  ["utf-32le", false, (text) => utf32(`\uFEFF${text}`)],
  ["utf-32be", false, (text) => utf32(`\uFEFF${text}`).swap32()],
  ["windows-1252", true, windows],
])("%s (guessed: %s) gives the clean text, with any line ends", (encoding, guessed, encode) => {
  for (const end of ["\n", "\r\n", "\r"]) {
    expect(decodeFile(encode(TEXT.replaceAll("\n", end)))).toEqual({
      text: TEXT,
      encoding,
      guessed,
    });
  }
});

test("what is no text is refused", () => {
  expect(decodeFile(new ArrayBuffer(0)).text).toBe("");
  expect(() => decodeFile(Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1"))).toThrow(
    /not a text file/,
  );
  expect(() => decodeFile(utf16("\uFEFFab").subarray(0, 5))).toThrow(/UTF-16LE, but is cut off/);
});

const GRAMMOPHONE = '# ε >>>\n"S" -> "T" epsilon | .\nT : \'\\x41\' "." S ; U->( E\' ).';

test("a Grammophone link gives its grammar, however its plus signs travelled", () => {
  const base64 = Buffer.from(GRAMMOPHONE).toString("base64");
  expect(base64).toContain("+");
  for (const form of [base64, base64.replaceAll("+", " "), encodeURIComponent(base64)]) {
    expect(decodeGrammophoneLink(`https://example.org/grammophone/?s=${form}\n`)).toBe(GRAMMOPHONE);
    expect(decodeGrammophoneLink(`?x=1&s=${form}`)).toBe(GRAMMOPHONE);
  }
  expect(decodeGrammophoneLink("S -> a?s=b")).toBeUndefined();
  expect(() => decodeGrammophoneLink("?s=UyAtPiD/")).toThrow(/damaged/);
});

test("in Grammophone's notation quotes make no terminal, and epsilon is a name", () => {
  const read = (source: string) => Grammar.read(source, { notation: "grammophone" });
  const grammar = read(GRAMMOPHONE);
  expect(grammar.rules().map(({ lhs, rhs }) => [lhs, ...rhs].join(" "))).toEqual([
    "S T epsilon",
    "S",
    "T A . S",
    "U ( E' )",
  ]);
  expect(grammar.parse("A . epsilon").accepted).toBe(true);
  expect(read("E -> E '+' n | n .").transform("remove-left-recursion").source).toBe(
    `E -> n "E'" .\n"E'" -> '+' n "E'" | .\n`,
  );
  expect(() => read("S -> a\nT -> b .")).toThrow(/2:3: The rule before this one needs a `.`/);
  expect(() => read("S -> a")).toThrow(/needs a `.` at its end/);
});

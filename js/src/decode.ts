/** Turns the bytes of a file into text, however an editor has saved it. */

export interface Decoded {
  /** Without a byte-order mark, and with each line end as `\n`. */
  text: string;
  encoding: "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "windows-1252";
  /** Nothing marks the encoding, and it is not UTF-8. The user should be told. */
  guessed: boolean;
}

type Encoding = Decoded["encoding"];

const MARKS: [Encoding, number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];
/** Bytes 0x80 to 0x9F. Some versions of Node take this encoding for Latin-1, which lacks them. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
const SAMPLE_BYTES = 4096;

/** @throws {SyntaxError} if the bytes are no text, or not in the encoding that they are marked with. */
export function decodeFile(file: Uint8Array | ArrayBuffer): Decoded {
  if (typeof file === "string") throw new TypeError("A file must be bytes, not a string.");
  const bytes = file instanceof Uint8Array ? file : new Uint8Array(file);
  const [marked] = MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte)) ?? [];
  const candidates: (Encoding | undefined)[] = marked
    ? [marked]
    : [unmarkedUtf16(bytes), "utf-8", "windows-1252"];
  for (const encoding of candidates) {
    const text = encoding && decode(bytes, encoding);
    if (!encoding || text === undefined) continue;
    const guessed = !marked && encoding !== "utf-8";
    if (guessed && text.includes("\0")) throw new SyntaxError("It is not a text file.");
    return { text: text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n"), encoding, guessed };
  }
  throw new SyntaxError(`It is marked as ${marked?.toUpperCase()}, but is cut off or damaged.`);
}

/** Spaces, line ends and Latin letters each have a zero byte in UTF-16, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = (side: number) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < Math.max(1, sample.length / 16, 4 * Math.min(even, odd)))
    return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decode(bytes: Uint8Array, encoding: Encoding): string | undefined {
  try {
    if (encoding === "utf-32le" || encoding === "utf-32be") {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      const character = (_: unknown, at: number) =>
        String.fromCodePoint(view.getUint32(4 * at, encoding === "utf-32le"));
      return Array.from({ length: Math.ceil(bytes.length / 4) }, character).join("");
    }
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (encoding !== "windows-1252") return text;
    return text.replace(/[\x80-\x9f]/g, (it) => WINDOWS_1252.charAt(it.charCodeAt(0) - 0x80));
  } catch {
    return undefined;
  }
}

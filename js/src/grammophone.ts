/** Grammophone's links, which hold a grammar as `?s=` and Base64 of its UTF-8. */

/**
 * The grammar in a link or a query string, to be read in the notation "grammophone".
 * Undefined if `link` is something else.
 *
 * @throws {SyntaxError} if it is such a link, but damaged.
 */
export function decodeGrammophoneLink(link: string): string | undefined {
  const query = /^(?:https?:\/\/[^\s?]+|[^\s?]*grammophone[^\s?]*)?\?([^#\n]*)(?:#\S*)?$/i.exec(
    link.trim(),
  );
  // Form decoding turns each `+` into a space.
  const base64 = new URLSearchParams(query?.[1]).get("s")?.replaceAll(" ", "+");
  if (!base64) return undefined;
  try {
    const binary = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new SyntaxError("This Grammophone link is cut off or damaged.");
  }
}

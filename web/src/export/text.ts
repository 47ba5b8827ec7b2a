/** What every format does to a user's text before it escapes it. */

/** Control characters become their pictures, such as ␊, since no format holds them all. */
export function printable(text: string): string {
  return text
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/\p{Cc}/gu, (it) => (it < " " ? String.fromCharCode(0x2400 + it.charCodeAt(0)) : "␦"));
}

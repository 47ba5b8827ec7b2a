/** A message in which backticks mark the grammar's own words. It is never read as HTML. */

export function Prose({ text }: { text: string }) {
  return (
    <>{text.split(/`(.[^`]*)`/).map((part, i) => (i % 2 ? <code key={i}>{part}</code> : part))}</>
  );
}

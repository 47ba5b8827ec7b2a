/** A generated grammar of many statements. Each adds twelve LR(0) states and one conflict. */

export function statements(count: number): string {
  const numbers = [...Array(count).keys()];
  const rules = numbers.map(
    (n) => `s${n} -> k${n} ( e${n} ) program ;\n  | k${n}\ne${n} -> e${n} + e${n} | id | [ e${n} ]`,
  );
  return [`program -> ${numbers.map((n) => `s${n}`).join(" | ")}`, ...rules].join("\n");
}

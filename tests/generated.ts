/** A generated grammar of many statements. Each adds twelve LR(0) states and one conflict. */

export function statements(count: number): string {
  const numbers = [...Array(count).keys()];
  const rules = numbers.map(
    (n) => `s${n} -> k${n} ( e${n} ) program ;\n  | k${n}\ne${n} -> e${n} + e${n} | id | [ e${n} ]`,
  );
  return [`program -> ${numbers.map((n) => `s${n}`).join(" | ")}`, ...rules].join("\n");
}

/** Each `b` that is read may add its own lookahead, so LR(1) has a state for each set of them. */
export function explodingLr1(count: number): string {
  const numbers = [...Array(count).keys()];
  const forks = numbers.map((n) => `A${n} -> a A${n + 1} | b A${n + 1} O${n}\nO${n} -> o${n} | ε`);
  return [...forks, `A${count} -> end`].join("\n");
}

/** Earley's lists as one table, for export. */

import { type Subject, WINDOWED } from "../../export/subject";
import { earley } from "../../state/input";

export function earleyExports(): Subject[] {
  const answer = earley.answer.peek();
  if (!answer) return [];
  const { views, language } = answer;
  const rows = views.lists.flatMap(({ number, scanned, first, end, omitted }) => {
    const list = [`${number}`, scanned?.text ?? ""];
    const items = views.items
      .slice(first, end)
      .map(({ rule, dot, origin, step, pruned, barred }) => {
        const madeBy = pruned ? "pruned" : barred ? `${step}, barred` : step;
        return [...list, language.ruleText(rule, dot), `${origin}`, madeBy];
      });
    return omitted > 0 ? [...items, [...list, `and ${omitted} more`, "", ""]] : items;
  });
  return [
    {
      title: "Earley items",
      remark: views.lists.length < views.listCount && WINDOWED,
      table: () => ({ head: ["List", "After", "Item", "Origin", "Step"], rows }),
    },
  ];
}

/** Moves the focus among the buttons of a sheet with the arrow keys. */

const STEPS = new Map([
  ["ArrowLeft", [0, -1]],
  ["ArrowRight", [0, 1]],
  ["ArrowUp", [-1, 0]],
  ["ArrowDown", [1, 0]],
]);

export function moveByArrows(event: KeyboardEvent): void {
  const [down, across] = STEPS.get(event.key) ?? [];
  const { target } = event;
  if (down === undefined || across === undefined || event.altKey || event.metaKey) return;
  if (!(target instanceof HTMLButtonElement)) return;
  const rows = [...(target.closest("tbody")?.rows ?? [])].map((row) => [
    ...row.querySelectorAll("button"),
  ]);
  const row = rows.findIndex((buttons) => buttons.includes(target));
  rows[row + down]?.[(rows[row]?.indexOf(target) ?? 0) + across]?.focus();
  event.preventDefault();
}

/** What each key does, for the help and for a presenter. */

export type KeyUse = [keys: string[], meaning: string];

export const TIMELINE_KEYS: KeyUse[] = [
  [["←", "→"], "One step of the view that you clicked last"],
  [["Shift+←", "Shift+→"], "One token, in all views"],
  [["Space"], "Play or pause"],
  [["Home", "End"], "The first and the last step"],
];

export const DEMO_KEYS: KeyUse[] = [
  [["PgDn"], "Plays one step, or hurries to its end"],
  [["PgUp"], "Goes back one step"],
  [["Enter"], "While recording, goes from the caption to the editor"],
  [["Alt+Enter"], "While recording, begins a new step"],
];

export const PRESENTING_KEYS: KeyUse[] = [
  [["PgUp", "PgDn"], "One step of the demo, or else of the timeline"],
  [["P"], "Play or pause the demo"],
  [["1–6"], "Open a workspace"],
  [["V"], "The next view; with Shift, the one before"],
  [["T"], "The next tree; with Shift, the one before"],
  [["G", "I"], "Type in the grammar, or in the input"],
  [["E"], "Hide or show the editors"],
  [["+", "−"], "Larger or smaller type"],
  [["F"], "Fill the screen"],
  [["?"], "List these keys"],
  [["Esc"], "Leave an editor, or stop presenting"],
];

export const OTHER_KEYS: KeyUse[] = [
  [["Esc"], "Closes a dialog, or restores a maximised view"],
  [["Tab"], "Its first stop in a drawing lets the arrows pan it, and Enter fit it"],
  [["↑", "↓"], "Moves within a list of Earley items"],
  [["←", "↑", "↓", "→"], "In Practice, moves within a sheet"],
  [["1–9"], "In Practice, switches a rule of the table's cell"],
];

/** The page's icons, drawn on a 16-unit grid, and the button that shows one. */

const PATHS = {
  first: "M3 3v10M13 3.5 8.5 8l4.5 4.5M9 3.5 4.5 8 9 12.5",
  last: "M13 3v10M3 3.5 7.5 8 3 12.5M7 3.5 11.5 8 7 12.5",
  tokenBack: "M12.5 3.5 8 8l4.5 4.5M8 3.5 3.5 8 8 12.5",
  tokenOn: "M3.5 3.5 8 8l-4.5 4.5M8 3.5 12.5 8 8 12.5",
  back: "M10 3.5 5.5 8l4.5 4.5",
  on: "M6 3.5 10.5 8 6 12.5",
  down: "M4 6.5l4 4 4-4",
  play: "M5 3v10l8-5z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  plus: "M8 3.5v9M3.5 8h9",
  minus: "M3.5 8h9",
  fit: "M2.5 6V3h3M13.5 6V3h-3M2.5 10v3h3M13.5 10v3h-3M6.5 6.5h3v3h-3z",
  maximise: "M9.5 2.5h4v4M13.5 2.5 9 7M6.5 13.5h-4v-4M2.5 13.5 7 9",
  restore: "M13 7H9V3M9 7l4.5-4.5M3 9h4v4M7 9l-4.5 4.5",
  open: "M2 12.5v-9h4l1.5 2H14v7z",
  download: "M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10",
  link: "M6.5 9.5l3-3M7 4.5l1-1a3.18 3.18 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3.18 3.18 0 0 1 3.5 8l1-1",
  theme: "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11v11M8 5.5h4.5M8 8h5.5M8 10.5h4.5",
  help: "M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5M6.2 6.4C6.2 4.2 9.8 4.2 9.8 6.4 9.8 7.7 8 7.6 8 9M8 11.3v.1",
  check: "M3 8.5l3.5 3.5L13 4.5",
  cross: "M4 4l8 8M12 4l-8 8",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  /** The key that does the same. */
  shortcut?: string;
  disabled?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, shortcut, disabled, onClick }: IconButtonProps) {
  // A button that is really disabled drops the keyboard's focus, as at the end of the timeline.
  return (
    <button
      type="button"
      class={`icon-button button-${icon}`}
      aria-label={label}
      aria-disabled={disabled}
      title={shortcut ? `${label} (${shortcut})` : label}
      onClick={disabled ? undefined : onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

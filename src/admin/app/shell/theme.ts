import { Cell } from '../client/cell.ts';

/** Light, dark, or as the system has it. */
export type Theme = 'system' | 'light' | 'dark';

const KEY = 'corbel-theme';
const PREFERS_DARK = matchMedia('(prefers-color-scheme: dark)');

/** The user's choice, which this browser remembers. */
export const theme = new Cell<Theme>(
  (['light', 'dark'] as const).find((each) => each === localStorage.getItem(KEY)) ?? 'system',
);

/** Applies the theme, now and whenever the choice or the system's changes. */
export function startTheme(): void {
  const apply = (): void => {
    const system = PREFERS_DARK.matches ? 'dark' : 'light';
    document.documentElement.dataset.theme = theme.value === 'system' ? system : theme.value;
  };
  apply();
  PREFERS_DARK.addEventListener('change', apply);
  theme.subscribe(() => {
    apply();
    localStorage.setItem(KEY, theme.value);
  });
}

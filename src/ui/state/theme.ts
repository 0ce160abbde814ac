import { create } from 'zustand';

export type Theme = 'light' | 'dark';

const KEY = 'hindsight-theme';
const darkScheme = matchMedia('(prefers-color-scheme: dark)');

function preferred(): Theme {
  try {
    const chosen = localStorage.getItem(KEY);
    if (chosen === 'light' || chosen === 'dark') return chosen;
  } catch {
    // Storage is blocked, so the system's choice stands.
  }
  return darkScheme.matches ? 'dark' : 'light';
}

export const useTheme = create<Theme>(preferred);

function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}

export function chooseTheme(theme: Theme): void {
  apply(theme);
  try {
    localStorage.setItem(KEY, theme);
  } catch {
    // The choice then lasts for this visit.
  }
}

export function followSystemTheme(): void {
  apply(preferred());
  darkScheme.addEventListener('change', () => apply(preferred()));
}

export const prefersStillness = (): boolean =>
  matchMedia('(prefers-reduced-motion: reduce)').matches;

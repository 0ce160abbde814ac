import { METHOD_IDS } from '../../estimators/methods/traits';
import type { Estimator } from '../../scenario/schema';
import { truncates } from '../../studies/present/labels';
import type { Theme } from '../state/theme';

/** A colour in each theme. */
export type Ink = Record<Theme, string>;

/** From the colour-blind-safe sets of Okabe and Ito and of Paul Tol, in the order of the methods. */
const METHOD_INKS: Ink[] = [
  { light: '#0072b2', dark: '#56b4e9' },
  { light: '#d55e00', dark: '#ff8a4c' },
  { light: '#e69f00', dark: '#f0c442' },
  { light: '#009e73', dark: '#2fcb9c' },
  { light: '#8c6d31', dark: '#c9a66b' },
  { light: '#cc79a7', dark: '#e89cc6' },
  { light: '#882255', dark: '#ee6677' },
  { light: '#aa4499', dark: '#d279e0' },
  { light: '#332288', dark: '#9d94ff' },
  { light: '#999933', dark: '#bbcc33' },
  { light: '#c2185b', dark: '#ff7fb0' },
];
const PINV_INK: Ink = { light: '#33bbee', dark: '#b5ecff' };

export const TRUTH_INK: Ink = { light: '#23272e', dark: '#e8eaed' };
/** For the truth where estimates lie over it. */
export const PALE_INK: Ink = { light: '#c9ced6', dark: '#4f5763' };
export const MUTED_INK: Ink = { light: '#5c6470', dark: '#a4acb8' };
export const FAULT_INK: Ink = { light: '#b02a24', dark: '#ff9d94' };
export const GRID_INK: Ink = { light: '#e9ebee', dark: '#2a2f37' };
export const PAPER_INK: Ink = { light: '#ffffff', dark: '#1a1d22' };

export function inkOf(estimator: Estimator): Ink {
  return truncates(estimator)
    ? PINV_INK
    : METHOD_INKS[METHOD_IDS.indexOf(estimator.method) % METHOD_INKS.length];
}

export const cssColour = ({ light, dark }: Ink): string => `light-dark(${light}, ${dark})`;

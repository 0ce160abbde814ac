import { QUANTITIES, type QuantityKind } from '../../structure/quantities';
import { figure } from '../controls/Table';

/** The unit in which the page shows a quantity, and how many of it make the SI one. */
export function shownUnit(kind: QuantityKind): { unit: string; factor: number } {
  const { customary, unit } = QUANTITIES[kind];
  return customary ?? { unit, factor: 1 };
}

/** Such as "102 MPa". */
export function amount(kind: QuantityKind, value: number | undefined, digits?: number): string {
  const { unit, factor } = shownUnit(kind);
  return value === undefined ? '–' : `${figure(value * factor, digits)}\u00a0${unit}`.trim();
}

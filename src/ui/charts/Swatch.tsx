import type { JSX } from 'react';
import type { Estimator } from '../../scenario/schema';
import { cssColour, inkOf } from './palette';

export function Swatch({ estimator }: { estimator: Estimator }): JSX.Element {
  return <span className="swatch" style={{ color: cssColour(inkOf(estimator)) }} />;
}

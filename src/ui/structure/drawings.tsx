import { type ComponentType, type JSX, lazy } from 'react';
import type { StructureSpec } from '../../kinds';
import { storeyCount } from '../../kinds/building/kind';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import { Building } from './Building';

const PointList = lazy(() => import('./PointList'));

const TALLEST_DRAWN = 16;
const BeamDrawing = lazy(() => import('../kinds/beam/BeamDrawing'));

/** A beam and a low building have their slots on the drawing, and anything else a list of its points. */
export function AnyStructure(): JSX.Element | null {
  const outline = useResults((state) => state.outline);
  if (!outline) return null;
  if (outline.beam) return <BeamDrawing outline={outline} beam={outline.beam} />;
  return outline.form === 'building' && outline.points <= TALLEST_DRAWN ? (
    <Building storeys={outline.points} />
  ) : (
    <PointList outline={outline} />
  );
}

/** It is drawn at once, without waiting for the worker. */
function ShearFrame(): JSX.Element {
  const { structure } = useScenario();
  const storeys = structure.kind === 'shear-frame' ? storeyCount(structure) : Infinity;
  return storeys <= TALLEST_DRAWN ? <Building storeys={storeys} /> : <AnyStructure />;
}

/** The kinds that have a drawing of their own, which may be lazy. */
export const DRAWINGS: Partial<Record<StructureSpec['kind'], ComponentType>> = {
  'shear-frame': ShearFrame,
};

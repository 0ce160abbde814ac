import type { Geometry } from '../../../structure/geometry';

/** What the map judges each part by: a framework's members by their strain, and otherwise the points. */
export const kindKnown = ({ wireframe }: Geometry): 'strain' | 'displacement' =>
  wireframe ? 'strain' : 'displacement';

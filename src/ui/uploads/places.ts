import { MOTIONS, type SensorKind } from '../../structure/quantities';
import type { Form } from '../../structure/structure';
import { useResults } from '../state/results';

/** Where on the study's structure a sensor or a load can be. */
export interface Places {
  form: Form;
  /** What a place is called. */
  title: string;
  /** Metres, on a beam. */
  unit?: string;
  bounds: { whole: boolean; least: number; most: number };
  sensorKinds: readonly SensorKind[];
}

export function usePlaces(): Places {
  const outline = useResults((state) => state.outline);
  const { form = 'building', beam, points = 1, sensorKinds = MOTIONS } = outline ?? {};
  if (beam) {
    const bounds = { whole: false, least: 0, most: beam.length };
    return { form, title: 'Metres along the beam', unit: 'm', bounds, sensorKinds };
  }
  const title = form === 'building' ? 'Floor' : 'Point';
  return { form, title, bounds: { whole: true, least: 1, most: points }, sensorKinds };
}

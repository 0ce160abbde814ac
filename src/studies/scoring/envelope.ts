// The peak of one quantity at each place over a structure's height or span.
import { evenSample } from '../../signals/thin';
import { sitesOf } from '../../structure/geometry';
import { atEach, type Output } from '../../structure/quantities';
import {
  byPosition,
  distinctSites,
  isPointForce,
  isSited,
  type LoadSite,
  positionOf,
  type Site,
  siteFields,
} from '../../structure/site';
import {
  type ModalResponse,
  outputDeviationsAt,
  outputHistory,
  type RunUncertainty,
} from '../histories';
import type { LoadedStructure } from '../prepare/loaded-structure';
import { outputPeaks } from '../prepare/truth';
import { candidatesIn, peakAmong } from './extremes';

export interface Envelope {
  /** Floors, or metres along a beam. */
  positions: number[];
  peaks: number[];
  deviations: number[];
  truth?: number[];
}

export interface Estimate {
  response: ModalResponse;
  uncertainty: RunUncertainty;
}

/** At most so many nodes are read, evenly. Results that were stored hold the coarse sample. */
const FLOOR_SAMPLES = [50, 500];

const pointForces = (load: LoadSite): Site[] =>
  isPointForce(load) ? [load] : Array.isArray(load.spread) ? load.spread : [];

/** The nodes, the outputs' own places, and wherever else the model or the truth may have a peak. */
export function envelopeSites(
  { structure, model, truth }: LoadedStructure,
  outputs: readonly Output[],
): Site[] {
  const stations = [model, ...(truth ? [truth.model] : [])].flatMap(
    (one) => one.structure.adapter.stations?.(one.loads.flatMap(pointForces)) ?? [],
  );
  const own = outputs.filter(isSited).map((output) => siteFields(output));
  const nodes = FLOOR_SAMPLES.flatMap((most) => evenSample(sitesOf(structure.geometry), most));
  return distinctSites([...nodes, ...own, ...stations]).sort(byPosition);
}

export function envelopeOf(
  study: LoadedStructure,
  { response, uncertainty }: Estimate,
  output: Output,
  sites: Site[],
): Envelope {
  const outputs = atEach(sites, output);
  const candidatesOf = candidatesIn(study);
  const candidates = outputs.map((one) => candidatesOf(outputHistory(response, [one]).data));
  const rows = candidates.map(({ highest }) => highest.row);
  const deviations = outputDeviationsAt(response.model, uncertainty, outputs, rows);
  return {
    positions: sites.map((site) => positionOf(site)),
    peaks: candidates.map((among, i) => peakAmong(among, deviations[i]).size),
    deviations,
    truth: study.truth && Array.from(outputPeaks(study.truth, outputs)),
  };
}

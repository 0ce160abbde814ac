// Finds where loads acted. docs/loads.md describes the method.
import { dot, leastBy, norm, range } from '../../linalg/vector';
import { same } from '../../scenario/same';
import { distanceIn } from '../../structure/geometry';
import { shapeAt } from '../../structure/modal-model';
import { byPosition, includesSite, type LoadSite, type Site } from '../../structure/site';
import type { Structure } from '../../structure/structure';
import { best } from '../optimisers/bfgs';
import { searchAlongBeam, type Searched, spansOf } from './along-beam';
import { coarseToFine, farthestApart } from './coarse-to-fine';
import { isRival, standingsOf, temperatureOf } from './probabilities';
import type { LocationProblem, ModelFreedom, PlaceScore, Trial } from './score';

/** A load's known site, or the candidates for it. */
export type SiteOrCandidates = LoadSite | Site[];

export interface Sought {
  loads: SiteOrCandidates[];
  /** For each load, whether it may be anywhere along a beam. Its candidates are then only a start. */
  anywhere: boolean[];
}

export interface Finding {
  /** From 0. */
  load: number;
  best: Site;
  candidates: { site: Site; probability: number; tied: boolean }[];
  /** By how much the evidence was discounted for the model's misfit: 1 for none. */
  temperature: number;
}

export type ScoreTrials = (trials: Trial[]) => Promise<PlaceScore[]>;

/** Several unknown places start from the best of at most this many combinations. */
const MOST_COMBINATIONS = 150;
const MOST_SWEEPS = 3;
/** The costliest fit is made only at so many of the best places. */
const FINALISTS = 4;

/** Places are near if a force on them moves the modes alike. A model's numbering may say nothing of that. */
export function distanceAmong(
  structure: Structure,
  sites: Site[],
): (a: number, b: number) => number {
  const { eigenvalues, shapes, rigidBodyModes } = structure.modes;
  const slowest = eigenvalues[rigidBodyModes] ?? 1;
  const directions = sites.map((site) => {
    const pushes = shapeAt(structure, site, shapes).map(
      (value, mode) => value / Math.sqrt(Math.max(eigenvalues[mode], slowest)),
    );
    const size = norm(pushes) || 1;
    return pushes.map((value) => value / size);
  });
  return (a, b) => Math.max(0, 1 - Math.abs(dot(directions[a], directions[b])));
}

/** Every way to put the loads on distinct places, from a few that are spread over each one's candidates. */
function combinations(structure: Structure, loads: SiteOrCandidates[]): LoadSite[][] {
  const sought = loads.filter(Array.isArray).length;
  const each = Math.max(sought, Math.floor(MOST_COMBINATIONS ** (1 / sought)));
  return loads.reduce<LoadSite[][]>(
    (partial, load) => {
      if (!Array.isArray(load)) return partial.map((sites) => [...sites, load]);
      const spread = farthestApart(range(load.length), each, distanceAmong(structure, load)).map(
        (i) => load[i],
      );
      return partial
        .flatMap((sites) =>
          spread.filter((one) => !includesSite(sites, one)).map((one) => [...sites, one]),
        )
        .slice(0, MOST_COMBINATIONS);
    },
    [[]],
  );
}

class Locator {
  constructor(
    private readonly problem: LocationProblem,
    private readonly loads: SiteOrCandidates[],
    private readonly anywhere: boolean[],
    private readonly scoreTrials: ScoreTrials,
  ) {}

  /** Nothing says which of two loads with the same candidates is which, so they start in ascending order. */
  async start(freedom: ModelFreedom): Promise<LoadSite[]> {
    const { problem, loads } = this;
    const all = combinations(problem.believed.structure, loads);
    if (loads.filter(Array.isArray).length === 1) return all[0];
    const ordered = all.filter((sites) =>
      sites.every((site, j) =>
        sites
          .slice(0, j)
          .every(
            (earlier, i) =>
              !same(loads[i], loads[j]) || byPosition(earlier as Site, site as Site) < 0,
          ),
      ),
    );
    const tried = ordered.length > 0 ? ordered : all;
    const scores = await this.scoreTrials(tried.map((sites) => ({ sites, freedom })));
    return tried[scores.indexOf(best(scores))];
  }

  /** Scores the places of one load that no other has taken. */
  private async search(
    load: number,
    taken: LoadSite[],
    score: (places: Site[]) => Promise<PlaceScore[]>,
  ): Promise<Searched> {
    const { structure } = this.problem.believed;
    if (this.anywhere[load]) {
      return searchAlongBeam(spansOf(structure, taken), score);
    }
    const places = (this.loads[load] as Site[]).filter((site) => !includesSite(taken, site));
    const scores = await coarseToFine({
      count: places.length,
      distance: distanceAmong(structure, places),
      isRugged: structure.adapter.meshed ?? false,
      score: (indices) => score(indices.map((i) => places[i])),
      isRival,
    });
    return { places, scores, shifted: [] };
  }

  /** One load's candidates, with the others held where they are. */
  async find(load: number, held: LoadSite[], freedom: ModelFreedom): Promise<Finding> {
    const score = (tried: Site[], allowed: ModelFreedom): Promise<PlaceScore[]> =>
      this.scoreTrials(tried.map((x) => ({ sites: held.with(load, x), freedom: allowed })));
    const searched = await this.search(load, held.toSpliced(load, 1), (tried) =>
      score(tried, freedom === 'full' ? 'wide' : freedom),
    );
    const { places, shifted } = searched;
    let { scores } = searched;
    if (freedom === 'full' && best(scores).excess > 0) {
      const rough = scores;
      const finalists = range(places.length)
        .sort((a, b) => rough[a].cost - rough[b].cost)
        .slice(0, FINALISTS);
      const fine = await score(
        finalists.map((i) => places[i]),
        'full',
      );
      // The others are taken to gain as much as the last finalist, so that a wide tie stays one.
      const [last, lastFine] = [rough[finalists[finalists.length - 1]], fine[fine.length - 1]];
      scores = rough.map(
        ({ cost }, i) =>
          fine[finalists.indexOf(i)] ?? { ...lastFine, cost: lastFine.cost + cost - last.cost },
      );
    }
    const standings = standingsOf(scores);
    const level = range(places.length).filter((i) => standings[i].level);
    const round = level.filter((i) => !shifted[i]);
    const listed = this.anywhere[load] ? places : (this.loads[load] as Site[]);
    return {
      load,
      best: this.nearestToSensor((round.length > 0 ? round : level).map((i) => places[i])),
      candidates: listed.map((site) => {
        const { probability = 0, tied = false } = standings[places.indexOf(site)] ?? {};
        return { site, probability, tied };
      }),
      temperature: temperatureOf(best(scores)),
    };
  }

  /** Of places that the readings cannot part at all, the nearest to a sensor gives the steadiest estimate. */
  private nearestToSensor(places: Site[]): Site {
    const { sensors, believed } = this.problem;
    const gap = (place: Site): number =>
      Math.min(...sensors.map((sensor) => distanceIn(believed.structure.geometry, sensor, place)));
    return leastBy(places, gap);
  }

  async findAll(freedom: ModelFreedom): Promise<Finding[]> {
    const sought = range(this.loads.length).filter((load) => Array.isArray(this.loads[load]));
    let sites = await this.start(freedom === 'full' ? 'wide' : freedom);
    for (let sweep = 1; ; sweep++) {
      const [before, findings] = [sites, [] as Finding[]];
      for (const load of sought) {
        findings.push(await this.find(load, sites, freedom));
        sites = sites.with(load, findings[findings.length - 1].best);
      }
      if (sought.length === 1 || same(sites, before) || sweep === MOST_SWEEPS) return findings;
    }
  }
}

/**
 * The believed model is tried as it is, and given `freedom` only if it fits nowhere. With no sensor
 * to spare, a load anywhere explains the readings wholly, and every place ties.
 */
export async function locateLoads(
  problem: LocationProblem,
  { loads, anywhere }: Sought,
  freedom: ModelFreedom,
  scoreTrials: ScoreTrials,
): Promise<Finding[]> {
  const allTie: ScoreTrials = async (trials) => trials.map(() => ({ cost: 0, excess: 0 }));
  const decidable = problem.sensors.length > loads.length && problem.lines.angles.length > 0;
  const locator = new Locator(problem, loads, anywhere, decidable ? scoreTrials : allTie);
  const findings = await locator.findAll('none');
  return findings.every(({ temperature }) => temperature === 1)
    ? findings
    : locator.findAll(freedom);
}

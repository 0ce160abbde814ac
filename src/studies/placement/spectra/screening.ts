// A request's candidates, judged from spectra under each of its load cases.
import type { Candidate, Layout } from '../candidates';
import type { LoadCase } from '../criterion';
import { modelCount, Screen } from './screen';

/** The most channels that are screened together, on the right model and in doubt. */
const MOST_CHANNELS = { sure: 3000, doubtful: 400 };
/** In multiplications: a search's effort. It may score at least so many layouts, and at most so many. */
const SEARCH_WORK = 3e9;
const EFFORT = { least: 600, most: 40_000 };
/** About so many lines and targets, and the rows of a typical layout. */
const USUAL = { lines: 128, columns: 48 };

export const fitsScreen = (candidates: Candidate[], doubt: number): boolean =>
  candidates.flatMap(({ slots }) => slots).length <= MOST_CHANNELS[doubt > 0 ? 'doubtful' : 'sure'];

/** How many layouts a search from spectra sets out to score. */
export function screeningEffort(cases: LoadCase[], doubt: number): number {
  const work = cases.reduce((total, { design }) => {
    const loads = design.model.loads.length;
    const perLine = doubt > 0 ? 4 * loads * modelCount(design, doubt) : loads ** 2;
    return total + USUAL.lines * USUAL.columns * perLine;
  }, 0);
  return Math.max(EFFORT.least, Math.min(EFFORT.most, Math.floor(SEARCH_WORK / work)));
}

export class Screening {
  readonly screens: Screen[];
  private readonly channels = new Map<Candidate, number[]>();

  constructor(cases: LoadCase[], candidates: Candidate[], doubt: number = 0) {
    let next = 0;
    for (const candidate of new Set(candidates))
      this.channels.set(
        candidate,
        candidate.sensors.map(() => next++),
      );
    const sensors = [...this.channels.keys()].flatMap((candidate) => candidate.sensors);
    this.screens = cases.map(
      ({ design, criterion }) => new Screen(design, criterion, sensors, doubt),
    );
  }

  covers(candidate: Candidate): boolean {
    return this.channels.has(candidate);
  }

  channelsOf(layout: Layout): number[] {
    const channels: number[] = [];
    for (const candidate of layout) {
      for (const channel of this.channels.get(candidate) as number[]) channels.push(channel);
    }
    return channels;
  }

  /** In each layout's worst case. */
  aims(layouts: Layout[]): number[] {
    const channels = layouts.map((layout) => this.channelsOf(layout));
    return this.screens
      .map((screen) => screen.aims(channels))
      .reduce((worst, aims) => worst.map((aim, i) => Math.max(aim, aims[i])));
  }
}

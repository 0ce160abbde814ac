// A request's candidates, judged from spectra under each of its load cases.
import type { Candidate, Layout } from '../layouts/candidates';
import type { LoadCase } from '../criterion';
import { modelCount, Screen } from './screen';

/** The most channels that are screened together, on the right model and in doubt. */
const MOST_CHANNELS = { sure: 3000, doubtful: 400 };
/** In multiplications: a search's effort. It may score at least so many layouts. */
const SEARCH_WORK = 3e9;
const LEAST_EFFORT = 600;
/** About so many lines, and so many products at each for one entry of a matrix. */
const USUAL = { lines: 128, columns: 48 };
/** Keeping track of a layout costs as much as so many entries. */
const OVERHEAD = 12;
/** A window is short if the slowest mode turns by less than this in it, in radians. */
const SHORT_WINDOW = 0.75;
/** A layout then takes about so many times as long. */
const WINDOWED = 4;

export const fitsScreen = (candidates: Candidate[], doubt: number): boolean =>
  candidates.flatMap(({ slots }) => slots).length <= MOST_CHANNELS[doubt > 0 ? 'doubtful' : 'sure'];

/** The window, where it is too short beside the structure's slowest motion to pass for the whole record. */
export function shortWindowOf([{ design, criterion }]: LoadCase[]): number | undefined {
  const [{ window }, slowest] = [
    criterion,
    design.model.eigenvalues.find((square) => square > 0) ?? 0,
  ];
  const isShort = window !== 'all' && window * design.step * Math.sqrt(slowest) < SHORT_WINDOW;
  return isShort ? window : undefined;
}

/** How many layouts a search from spectra sets out to score. */
export function screeningEffort(cases: LoadCase[], doubt: number): number {
  const passes = shortWindowOf(cases) === undefined ? 1 : WINDOWED;
  const work = cases.reduce((total, { design }) => {
    const loads = design.model.loads.length;
    const perLine =
      doubt > 0 ? 4 * loads * modelCount(design, doubt) : passes * (OVERHEAD + loads ** 2);
    return total + USUAL.lines * USUAL.columns * perLine;
  }, 0);
  return Math.max(LEAST_EFFORT, Math.floor(SEARCH_WORK / work));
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
  aims(layouts: Layout[], window?: number): number[] {
    const channels = layouts.map((layout) => this.channelsOf(layout));
    return this.screens
      .map((screen) => screen.aims(channels, window))
      .reduce((worst, aims) => worst.map((aim, i) => Math.max(aim, aims[i])));
  }
}

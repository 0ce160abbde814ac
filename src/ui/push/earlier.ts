// Pushes that have ended. They last for as long as the tab, so that a stray click loses none.
import { create } from 'zustand';
import { readStored, writeStored } from '../state/web-storage';

export interface EndedPush {
  /** The study's id, and its time step, at which the forces were sampled. */
  study: string;
  step: number;
  position: number;
  /** Shares of the full force. */
  forces: number[];
}

const KEY = 'hindsight-pushes';
const PUSHES_KEPT = 20;

/** Oldest first. */
export const useEndedPushes = create<{ pushes: EndedPush[] }>(() => ({
  pushes: readStored('sessionStorage', KEY) ?? [],
}));

export function rememberPush(push: EndedPush): void {
  const { pushes: before } = useEndedPushes.getState();
  if (before.some(({ forces }) => forces === push.forces)) return;
  const pushes = [...before, push].slice(-PUSHES_KEPT);
  useEndedPushes.setState({ pushes });
  writeStored('sessionStorage', KEY, pushes);
}

export const pushesOf = (pushes: EndedPush[], study: string, step: number): EndedPush[] =>
  pushes.filter((push) => push.study === study && push.step === step);

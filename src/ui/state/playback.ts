import { create } from 'zustand';

/** `time` is in seconds, and null until the user first plays or scrubs. */
export const usePlayback = create<{ time: number | null; playing: boolean }>(() => ({
  time: null,
  playing: false,
}));

// The layout that the stage shows in the place of the study's own, without changing the study.
import { create } from 'zustand';
import type { Sensor } from '../../scenario/schema';

export interface Preview {
  /** In the order of the schedule, which numbers them. */
  sensors: Sensor[];
  /** What it is, such as "The best 4 sensors". */
  label: string;
  /** Goes back to the study's own layout. Left out where the preview will end by itself. */
  close?: () => void;
}

const useShown = create<{ preview?: Preview }>(() => ({}));

export const usePreview = (): Preview | undefined => useShown(({ preview }) => preview);

export const showPreview = (preview: Preview | undefined): void => useShown.setState({ preview });

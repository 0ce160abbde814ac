// The histories of very many outputs, kept as the few modal ones from which each frame is made.

export interface ModalFrames {
  /** Seconds between frames. The first is the record's first sample. */
  interval: number;
  /** How many numbers are in a row of each: `readout` has one for each output, and `frames` for each frame. */
  width: number;
  readout: Float32Array;
  frames: Float32Array;
}

/** The frame that is nearest to so many seconds after the first. */
export const frameAt = ({ interval, width, frames }: ModalFrames, seconds: number): number =>
  Math.max(0, Math.min(frames.length / width - 1, Math.round(seconds / interval)));

export function valuesIn({ width, readout, frames }: ModalFrames, frame: number): Float64Array {
  const values = new Float64Array(readout.length / width);
  const state = frames.subarray(frame * width, (frame + 1) * width);
  for (let i = 0, k = 0; i < values.length; i++) {
    let total = 0;
    for (let j = 0; j < width; j++) total += readout[k++] * state[j];
    values[i] = total;
  }
  return values;
}

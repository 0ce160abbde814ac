import { Refusal } from '../errors';
import { methodRef, say } from '../messages';

export function lostPrecision(): Refusal {
  return new Refusal(
    say`The covariances lost all precision: the sensors see too little of the load within one step, or have almost no noise. Move a sensor nearer the load, lengthen the time step, or use ${methodRef('latent')}.`,
  );
}

export function diverged(): Refusal {
  return new Refusal(
    say`The estimate diverged: with these sensors its error grows at every step. Add a sensor at or near the load, or use ${methodRef('latent')}.`,
  );
}

import { Refusal } from '../../errors';
import { multiply } from '../../linalg/dense';
import {
  addInto,
  beside,
  blockDiagonal,
  rowRange,
  scale,
  transpose,
  zeros,
} from '../../linalg/matrix';
import { respondInBands } from '../../linalg/response';
import { augmented, unforced } from '../augment';
import type { Method } from '../method';
import { sizesOf } from '../system';
import { METHOD_TRAITS } from './traits';

export const knownLoadKalman: Method = {
  ...METHOD_TRAITS.kf,
  formulate(problem) {
    const { knownInput } = problem;
    if (!knownInput) throw new Refusal('It must be told every load, and one is not known here.');
    const { n, m, d } = sizesOf(problem);
    const { A, G, C, H } = problem.dynamics;
    const transition = { A, G, laggedG: problem.laggedG ?? zeros(n, m) };
    // The known response comes off the measurements, and the smoother estimates what is left.
    const y = { ...problem.y, data: problem.y.data.slice() };
    const offSensors = scale(transpose(beside(C, H)), -1);
    respondInBands(transition, knownInput, (band, first) =>
      addInto(rowRange(y, first, band.rows), multiply(band, offSensors)),
    );
    // Idle states hold the load's place, so that a long response is added in place and never stored.
    const widened = unforced(blockDiagonal(A, zeros(m, m)), beside(C, zeros(d, m)));
    return {
      system: augmented(problem, widened),
      y,
      addKnown: (mean) =>
        respondInBands(transition, knownInput, (band, first) =>
          addInto(rowRange(mean, first, band.rows), band),
        ),
    };
  },
};

// The structures that the real one may be, where its stiffness is in doubt.
import { multiply } from '../../../linalg/dense';
import { symmetricEigen } from '../../../linalg/eigen';
import { at, blockDiagonal, generate, identity, transpose } from '../../../linalg/matrix';
import { respond } from '../../../linalg/response';
import { gaussianSource } from '../../../signals/random';
import { reshaped, withParts } from '../../../structure/adjust';
import { discretise } from '../../../structure/discretise';
import { type ModalModel, modalModel } from '../../../structure/modal-model';
import type { Structure } from '../../../structure/structure';
import { caches, memo } from '../../execution/cache';
import type { Truth } from '../../prepare/truth';
import type { DesignCase } from '../design-case';

/** Above this many degrees of freedom, finding the modes of each model afresh would take too long. */
const MOST_SOLVED_AGAIN = 2000;
/** A structure with no storeys or members of its own is taken to be of this many parts. */
const PARTS = 8;
/** The mean of a sine's fourth power over the square of its mean square. */
const UNEVEN_ENERGY = 1.5;

export interface WrongModel {
  /** Per cent. */
  doubt: number;
  /** Each odd one has the opposite errors to the even one below it. The spectra take those below 0. */
  index: number;
}

/** Each draw is the logarithm of a factor on a stiffness. */
function drawsFor({ doubt, index }: WrongModel): () => number {
  const draw = gaussianSource(1, index >> 1);
  return () => (index % 2 === 0 ? 1 : -1) * (doubt / 100) * draw();
}

/** Whether each storey or member gets an error of its own. Otherwise the modes are mixed. */
export const isWrongByParts = ({ adapter, matrices }: Structure): boolean =>
  Boolean(adapter.storeys ?? adapter.members) &&
  (matrices?.mass.rows ?? Infinity) <= MOST_SOLVED_AGAIN;

function withWrongParts(structure: Structure, draw: () => number): Structure {
  const { storeys, members } = structure.adapter;
  if (storeys) {
    const factors = storeys.stiffness.map(() => Math.exp(draw()));
    return reshaped(structure, factors, storeys.bending);
  }
  return withParts(
    structure,
    (members?.list ?? []).map(({ name }) => ({ kind: 'member', name, factor: Math.exp(draw()) })),
  );
}

/**
 * The modal stiffness becomes Ω exp(E) Ω. E is symmetric, with the variances that equal parts in series
 * would give it. Each mode keeps its damping, and a residual vector is left as it is.
 */
function withMixedModes(model: ModalModel, draw: () => number): ModalModel {
  const { eigenvalues, modeCount, structure } = model;
  const rigid = Math.min(modeCount, structure.modes.rigidBodyModes);
  const count = modeCount - rigid;
  const drawn = generate(count, count, (i, j) =>
    Math.abs(i - j) < PARTS ? draw() * Math.sqrt((i === j ? UNEVEN_ENERGY : 1) / PARTS) : 0,
  );
  const errors = symmetricEigen(
    generate(count, count, (i, j) => at(drawn, Math.max(i, j), Math.min(i, j))),
  );
  const root = generate(
    count,
    count,
    (i, j) =>
      Math.exp(errors.values[i] / 2) * at(errors.vectors, i, j) * Math.sqrt(eigenvalues[rigid + j]),
  );
  const { values, vectors } = symmetricEigen(multiply(transpose(root), root));
  const turn = blockDiagonal(identity(rigid), vectors, identity(eigenvalues.length - modeCount));
  const [basis, changed] = [multiply(model.basis, transpose(turn)), eigenvalues.slice()];
  changed.set(values, rigid);
  return {
    ...model,
    eigenvalues: changed,
    basis,
    shapes: model.shapes === model.basis ? basis : multiply(model.shapes, transpose(turn)),
    loadShapes: multiply(turn, model.loadShapes),
  };
}

/** So many numbers of the models and of their responses are kept, between one layout and the next. */
const KEPT_ENTRIES = 2 ** 23;

const remembered = caches.stageOf(
  1,
  (truth: Truth, step: number, { actual, setup }: DesignCase) => {
    const { model: own, loads, joint } = truth;
    const { structure, damping } = actual;
    const room = (entries: number): number => Math.min(64, Math.ceil(KEPT_ENTRIES / entries));
    const size = own.basis.data.length + own.shapes.data.length;
    const model = memo(room(2 * size), (which: WrongModel) =>
      isWrongByParts(structure)
        ? modalModel(withWrongParts(structure, drawsFor(which)), damping, own.loads)
        : withMixedModes(own, drawsFor(which)),
    );
    const response = memo(room(size + joint.data.length), (which: WrongModel): Truth => {
      const wrong = model(which);
      return {
        model: wrong,
        loads,
        joint: respond(discretise(wrong, step, setup.hold), loads),
      };
    });
    return { model, response };
  },
);

export const wrongModel = (design: DesignCase, which: WrongModel): ModalModel =>
  remembered(design.truth, design.step, design).model(which);

/** What the design load would do to one of them. */
export const wrongTruth = (design: DesignCase, which: WrongModel): Truth =>
  remembered(design.truth, design.step, design).response(which);

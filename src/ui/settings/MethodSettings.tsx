import type { JSX } from 'react';
import { type Method, parametersOf } from '../../estimators/method';
import { METHODS } from '../../estimators/methods';
import { type ParameterName, PARAMETERS } from '../../estimators/parameters';
import { DEFAULT_PRIOR, PRIOR_IDS, PRIOR_PARAMETER_NAMES, PRIORS } from '../../estimators/priors';
import { DEFAULT_WINDOW, windowOf } from '../../scenario/parse';
import type { Estimator } from '../../scenario/schema';
import { truncates } from '../../studies/present/labels';
import { searchableParameters } from '../../studies/run/surface-axes';
import { Swatch } from '../charts/Swatch';
import { Check } from '../controls/Check';
import { Choice } from '../controls/Choice';
import { readNumber, showNumber } from '../controls/NumberField';
import { figure } from '../controls/Table';
import { TextField } from '../controls/TextField';
import { methodNames } from '../help/names';
import { Explained } from '../help/Term';
import { sharedWindow } from '../state/edits';
import { tunedValues, useResults } from '../state/results';
import { edit, useScenario } from '../state/study';

/** Pinning one of a pair clears the other. */
const RIVAL: Partial<Record<ParameterName, ParameterName>> = {
  tolerance: 'truncation',
  truncation: 'tolerance',
  processNoise: 'modelError',
  modelError: 'processNoise',
};

function fieldsOf(estimator: Estimator, measured: boolean): ParameterName[] {
  const names = parametersOf(METHODS[estimator.method], estimator).filter(
    (name) => (name !== 'tolerance' && name !== 'truncation') || truncates(estimator),
  );
  return measured ? ['modelError', ...names] : names;
}

/** Values for several loads are written with a slash between them. */
const listed = (value: number | number[] | undefined, show: (one: number) => string): string =>
  [value ?? []].flat().map(show).join(' / ');

function EstimatorFields({ index }: { index: number }): JSX.Element {
  const scenario = useScenario();
  const estimator = scenario.estimators[index];
  const method: Method = METHODS[estimator.method];
  const result = useResults(({ snapshot, current }) =>
    current ? snapshot?.results[index] : undefined,
  );
  const found = result && 'parameters' in result ? tunedValues(result) : {};
  const measured = Boolean(scenario.measurements);
  const tunable = searchableParameters(estimator, 'likelihood', measured);
  const set = (changes: Partial<Estimator>): boolean =>
    edit((draft) => Object.assign(draft.estimators[index], { tuned: undefined }, changes));
  const pin = (name: ParameterName, text: string): boolean => {
    const values = text
      ? text.split('/').map((part) => readNumber(part.trim(), PARAMETERS[name]))
      : [];
    const rival = values.length > 0 && RIVAL[name];
    return set({
      [name]: values.length > 1 ? values : values[0],
      ...(rival && { [rival]: undefined }),
    });
  };
  return (
    <fieldset className="fields">
      <legend>
        <Swatch estimator={estimator} /> {methodNames(scenario.estimators)[index]}
      </legend>
      {method.takesPrior && (
        <Choice
          wide
          label="Kind of load"
          term="prior"
          value={estimator.prior ?? DEFAULT_PRIOR}
          options={PRIOR_IDS.map((id) => [id, PRIORS[id].name])}
          onChange={(prior) =>
            set({
              ...Object.fromEntries(PRIOR_PARAMETER_NAMES.map((name) => [name, undefined])),
              prior: prior === DEFAULT_PRIOR ? undefined : prior,
            })
          }
        />
      )}
      {fieldsOf(estimator, measured).map((name) => (
        <TextField
          key={name}
          {...PARAMETERS[name]}
          placeholder={
            found[name] === undefined
              ? tunable.includes(name)
                ? 'tuned'
                : 'none'
              : `tuned: ${listed(found[name], (one) => figure(one, 2))}`
          }
          value={listed(estimator[name], showNumber)}
          onCommit={(text) => pin(name, text)}
        />
      ))}
      {method.window === 'lag-or-record' && (
        <Check
          label="Smooth over the whole record"
          checked={windowOf(estimator) === Infinity}
          onChange={(all) =>
            set({ window: all ? 'all' : (sharedWindow(scenario) ?? DEFAULT_WINDOW) })
          }
        />
      )}
      {!scenario.measurements && (
        <Check
          label="Tune against the truth"
          checked={estimator.tune === 'truth'}
          onChange={(truth) => set({ tune: truth ? 'truth' : undefined })}
        />
      )}
    </fieldset>
  );
}

export default function MethodSettings(): JSX.Element {
  const { estimators } = useScenario();
  return (
    <>
      <p className="help">
        <Explained text="What you leave empty is tuned by likelihood, without the truth." />
      </p>
      {estimators.map((_, index) => (
        <EstimatorFields key={index} index={index} />
      ))}
    </>
  );
}

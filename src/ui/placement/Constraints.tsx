import type { JSX } from 'react';
import { countOf } from '../../estimators/conditions';
import { METHOD_IDS, type MethodId } from '../../estimators/methods';
import { LIMITS } from '../../limits';
import type { PlacementRequest } from '../../scenario/placement';
import { outputLabel } from '../../structure/labels';
import { MOTIONS } from '../../structure/quantities';
import { Check } from '../controls/Check';
import { Choice, optionsOf } from '../controls/Choice';
import { Fold } from '../controls/Fold';
import { NumberField } from '../controls/NumberField';
import { sentenceCase } from '../controls/text';
import { methodName } from '../help/names';
import { FRAMES } from '../settings/SensorSettings';
import { useResults } from '../state/results';
import { edit, useScenario } from '../state/study';
import { PlaceConstraints } from './PlaceConstraints';

const AIMS = {
  all: 'Everything',
  input: 'The load',
  displacement: 'Displacement',
  velocity: 'Velocity',
};
const SEARCHES = {
  auto: 'Exhaustive if small',
  quick: 'Greedy with exchanges',
  exhaustive: 'Exhaustive',
};

export function Constraints(): JSX.Element {
  const { placement: request = {}, outputs = [] } = useScenario();
  const set = (changes: PlacementRequest): boolean =>
    edit((draft) => (draft.placement = { ...request, ...changes }));
  const outline = useResults((state) => state.outline);
  const offered = outline?.sensorKinds ?? MOTIONS;
  const usual = outline?.usualKinds ?? MOTIONS;
  const {
    prices = {},
    kinds = offered.filter((kind) => usual.some((one) => one === kind) || kind in prices),
  } = request;
  const aims = [
    ...optionsOf(AIMS),
    ...(outputs.length > 1 ? [['outputs', 'All the outputs'] as const] : []),
    ...outputs.map(
      (output, i) => [i + 1, outline ? sentenceCase(outputLabel(outline, output)) : ''] as const,
    ),
  ];
  return (
    <>
      <div className="fields">
        <NumberField
          label="Sensors"
          optional
          whole
          least={1}
          most={LIMITS.sensors}
          placeholder={request.budget === undefined ? 'four' : 'what it buys'}
          value={request.count}
          onChange={(count) => set({ count })}
        />
        <NumberField
          label="Budget"
          optional
          above={0}
          placeholder="none"
          value={request.budget}
          onChange={(budget) => set({ budget })}
        />
        {request.count !== undefined && request.budget !== undefined && (
          <p className="flag wide">
            Both hold: {countOf(request.count, 'sensor')} exactly, for at most {request.budget}.{' '}
            <button className="link" onClick={() => set({ count: undefined })}>
              Let the budget decide
            </button>
          </p>
        )}
        <Choice<Exclude<PlacementRequest['aim'], undefined> | number>
          wide
          label="Least error in"
          value={request.output ?? request.aim ?? 'all'}
          options={aims}
          onChange={(aim) =>
            set(
              typeof aim === 'number'
                ? { aim: 'outputs', output: aim }
                : { aim, output: undefined },
            )
          }
        />
        <Check
          label="Survive the loss of any one sensor"
          checked={request.robust}
          onChange={(robust) => set({ robust })}
        />
      </div>
      <Fold title="Prices and constraints">
        <div className="fields">
          {offered.map((kind) => (
            <div key={kind} className="price wide">
              <Check
                label={sentenceCase(kind)}
                checked={kinds.includes(kind)}
                onChange={(allowed) =>
                  set({
                    kinds: offered.filter((one) => (one === kind ? allowed : kinds.includes(one))),
                  })
                }
              />
              <NumberField
                bare
                label={`Price of ${kind} sensors`}
                above={0}
                value={prices[kind] ?? 1}
                onChange={(price) => set({ prices: { ...prices, [kind]: price } })}
              />
            </div>
          ))}
          <PlaceConstraints request={request} set={set} />
          <Choice
            wide
            label="New accelerometers read"
            help="It matters only under ground motion."
            value={request.frame ?? 'absolute'}
            options={optionsOf(FRAMES)}
            onChange={(frame) => set({ frame })}
          />
          <Choice<MethodId | ''>
            wide
            label="For method"
            value={request.method ?? ''}
            options={[
              ['', 'Automatic'],
              ...METHOD_IDS.map((method) => [method, methodName({ method })] as const),
            ]}
            onChange={(method) => set({ method: method || undefined })}
          />
          <Choice
            wide
            label="Search"
            value={request.search ?? 'auto'}
            options={optionsOf(SEARCHES)}
            onChange={(search) => set({ search })}
          />
        </div>
      </Fold>
    </>
  );
}

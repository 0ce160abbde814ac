import type { JSX } from 'react';
import { countOf } from '../../estimators/conditions';
import { METHOD_IDS, type MethodId } from '../../estimators/methods';
import { LIMITS } from '../../limits';
import type { PlacementRequest } from '../../scenario/placement';
import { formatSlots, parseRanges, parseSlots } from '../../scenario/ranges';
import type { Sensor } from '../../scenario/schema';
import { MOTIONS } from '../../structure/quantities';
import { Check } from '../controls/Check';
import { Choice, optionsOf } from '../controls/Choice';
import { Fold } from '../controls/Fold';
import { NumberField } from '../controls/NumberField';
import { sentenceCase } from '../controls/text';
import { TextField } from '../controls/TextField';
import { FRAMES } from '../settings/SensorSettings';
import { edit } from '../state/study';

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

const orNothing = <T,>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);

export function Constraints({ request }: { request: PlacementRequest }): JSX.Element {
  const set = (changes: PlacementRequest): boolean =>
    edit((draft) => (draft.placement = { ...request, ...changes }));
  const { kinds = MOTIONS, prices } = request;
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
        <Choice
          wide
          label="Least error in"
          value={request.aim ?? 'all'}
          options={optionsOf(AIMS)}
          onChange={(aim) => set({ aim })}
        />
        <Check
          label="Survive the loss of any one sensor"
          checked={request.robust}
          onChange={(robust) => set({ robust })}
        />
      </div>
      <Fold title="Prices and constraints">
        <div className="fields">
          {MOTIONS.map((kind) => (
            <div key={kind} className="price wide">
              <Check
                label={sentenceCase(kind)}
                checked={kinds.includes(kind)}
                onChange={(allowed) =>
                  set({
                    kinds: MOTIONS.filter((one) => (one === kind ? allowed : kinds.includes(one))),
                  })
                }
              />
              <NumberField
                bare
                label={`Price of ${kind} sensors`}
                above={0}
                value={prices?.[kind] ?? 1}
                onChange={(price) => set({ prices: { ...prices, [kind]: price } })}
              />
            </div>
          ))}
          {(['fixed', 'forbidden'] as const).map((field) => (
            <TextField
              key={field}
              wide
              label={sentenceCase(field)}
              help={
                field === 'fixed'
                  ? 'Slots that must be used, such as d1, a8.'
                  : 'Slots or whole floors that must not be, such as a1, 5:8.'
              }
              value={formatSlots(request[field] ?? [])}
              onCommit={(text) =>
                set({ [field]: orNothing(parseSlots(sentenceCase(field), text)) })
              }
            />
          ))}
          <TextField
            wide
            label="Floors that matter"
            help="Only their motion counts, such as 6:8."
            placeholder="all"
            value={formatSlots((request.floors ?? []).map((at) => ({ at })))}
            onCommit={(text) =>
              set({ floors: orNothing(parseRanges('Floors', text, LIMITS.degreesOfFreedom)) })
            }
          />
          <Choice<NonNullable<Sensor['frame']> | ''>
            wide
            label="New accelerometers read"
            help="It matters only under ground motion."
            value={request.frame ?? ''}
            options={[['', 'As those placed, or else relative'], ...optionsOf(FRAMES)]}
            onChange={(frame) => set({ frame: frame || undefined })}
          />
          <Choice<MethodId | ''>
            label="For method"
            value={request.method ?? ''}
            options={[['', 'automatic'], ...METHOD_IDS.map((id) => [id, id] as const)]}
            onChange={(method) => set({ method: method || undefined })}
          />
          <Choice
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

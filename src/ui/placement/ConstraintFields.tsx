import type { JSX } from 'react';
import { countOf } from '../../estimators/conditions';
import { shortList } from '../../formats/text/excerpt';
import { sensorLabel } from '../../scenario/sensors';
import { MOTIONS, SENSOR_KINDS, type SensorKind } from '../../structure/quantities';
import { Check } from '../controls/Check';
import { Choice, optionsOf } from '../controls/Choice';
import { NumberField } from '../controls/NumberField';
import { sentenceCase } from '../controls/text';
import { FRAMES } from '../settings/SensorSettings';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import { setRequest, useRequest } from './edit-request';
import { PlaceConstraints } from './PlaceConstraints';

/** A catalogue has its own prices, and it or a list of candidates decides which kinds there are. */
function Kinds(): JSX.Element[] {
  const { kinds, prices = {}, catalogue, candidates, fixed = [] } = useRequest();
  const outline = useResults((state) => state.outline);
  const listed: { kind: SensorKind }[] | undefined = catalogue ?? candidates;
  const possible: readonly SensorKind[] = outline?.sensorKinds ?? MOTIONS;
  const usual: readonly SensorKind[] = outline?.usualKinds ?? MOTIONS;
  const offered = SENSOR_KINDS.filter(
    (kind) =>
      kinds?.includes(kind) ||
      (listed?.some((one) => one.kind === kind) ?? possible.includes(kind)),
  );
  const isNamed = (kind: SensorKind): boolean =>
    kind in prices || [...fixed, ...(listed ?? [])].some((one) => one.kind === kind);
  const allowed = kinds ?? offered.filter((kind) => usual.includes(kind) || isNamed(kind));
  return offered.map((kind) => (
    <div key={kind} className={catalogue ? undefined : 'price wide'}>
      <Check
        label={sentenceCase(kind)}
        checked={allowed.includes(kind)}
        onChange={(isAllowed) =>
          setRequest({
            kinds: offered.filter((one) => (one === kind ? isAllowed : allowed.includes(one))),
          })
        }
      />
      {!catalogue && (
        <NumberField
          bare
          label={`Price of ${kind} sensors`}
          above={0}
          value={prices[kind] ?? 1}
          onChange={(price) => setRequest({ prices: { ...prices, [kind]: price } })}
        />
      )}
    </div>
  ));
}

/** What may be bought, and where it may go. */
export function ConstraintFields(): JSX.Element {
  const { keep, count, candidates, frame = 'absolute' } = useRequest();
  const { sensors, measurements } = useScenario();
  return (
    <div className="fields">
      <Kinds />
      {!(measurements && keep) && (
        <Check
          label="Keep the present sensors"
          help="They cost nothing, and the search adds to them."
          checked={keep}
          onChange={(isKept) =>
            setRequest({
              keep: isKept || undefined,
              // A count that the present sensors fill would leave nothing to search for.
              count: isKept && count !== undefined && count <= sensors.length ? undefined : count,
            })
          }
        />
      )}
      <PlaceConstraints />
      {candidates && (
        <p className="help wide">
          The search chooses among {countOf(candidates.length, 'listed candidate')}
          {candidates.length > 0 && `: ${shortList(candidates.map(sensorLabel))}`}.{' '}
          <button className="link" onClick={() => setRequest({ candidates: undefined })}>
            Allow every slot
          </button>
        </p>
      )}
      <Choice
        wide
        label="New accelerometers read"
        help="It matters only under ground motion."
        value={frame}
        options={optionsOf(FRAMES)}
        onChange={(chosen) => setRequest({ frame: chosen })}
      />
    </div>
  );
}

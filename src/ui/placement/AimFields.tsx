import type { JSX } from 'react';
import { METHOD_IDS, type MethodId } from '../../estimators/methods';
import type { PlacementRequest } from '../../scenario/placement';
import { outputLabel } from '../../structure/labels';
import { Check } from '../controls/Check';
import { Choice, optionsOf } from '../controls/Choice';
import { sentenceCase } from '../controls/text';
import { methodName } from '../help/names';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import { setRequest, useRequest } from './edit-request';
import { PlacesThatMatter } from './PlaceConstraints';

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

/** A number is that of an output. */
type Aim = Exclude<PlacementRequest['aim'], undefined> | number;

const isOfMotion = (aim: Aim): boolean =>
  aim === 'all' || aim === 'displacement' || aim === 'velocity';

function aimAt(aim: Aim): void {
  setRequest({
    ...(typeof aim === 'number' ? { aim: 'outputs', output: aim } : { aim, output: undefined }),
    ...(!isOfMotion(aim) && { floors: undefined, nodes: undefined }),
  });
}

/** What is made least, for which method, and by what search. */
export function AimFields(): JSX.Element {
  const [{ outputs = [] }, request] = [useScenario(), useRequest()];
  const outline = useResults((state) => state.outline);
  const aim = request.output ?? request.aim ?? 'all';
  const aims = [
    ...optionsOf(AIMS),
    ...(outputs.length > 1 || aim === 'outputs' ? [['outputs', 'All the outputs'] as const] : []),
    ...outputs.map(
      (output, i) => [i + 1, outline ? sentenceCase(outputLabel(outline, output)) : ''] as const,
    ),
  ];
  return (
    <div className="fields">
      <Choice<Aim> wide label="Least error in" value={aim} options={aims} onChange={aimAt} />
      {(isOfMotion(aim) || (request.floors ?? request.nodes)) && <PlacesThatMatter />}
      <Check
        label="Survive the loss of any one sensor"
        checked={request.robust}
        onChange={(robust) => setRequest({ robust })}
      />
      <Choice<MethodId | ''>
        wide
        label="For method"
        value={request.method ?? ''}
        options={[
          ['', 'Automatic'],
          ...METHOD_IDS.map((method) => [method, methodName({ method })] as const),
        ]}
        onChange={(method) => setRequest({ method: method || undefined })}
      />
      <Choice
        wide
        label="Search"
        value={request.search ?? 'auto'}
        options={optionsOf(SEARCHES)}
        onChange={(search) => setRequest({ search })}
      />
    </div>
  );
}

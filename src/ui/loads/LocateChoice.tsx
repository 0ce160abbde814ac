import type { JSX } from 'react';
import { hasNoPlace } from '../../scenario/fields/locate';
import type { Load } from '../../scenario/schema';
import { siteAt } from '../../structure/geometry';
import { Check } from '../controls/Check';
import { ListField } from '../controls/ListField';
import { geometryIn } from '../state/carry';
import { useResults } from '../state/results';
import { edit } from '../state/study';
import './loads.css';

interface LocateProps {
  index: number;
  load: Load;
}

/** Offered for a force. Ground motion has no place to find. */
export function LocateChoice({ index, load }: LocateProps): JSX.Element | null {
  const best = useResults(
    ({ snapshot }) => snapshot?.locations?.find((one) => one.load === index + 1)?.best,
  );
  if (load.at === 'ground') return null;
  const choose = (unknown: boolean): boolean =>
    edit((draft) => {
      const place = hasNoPlace(load) && siteAt(geometryIn(draft), best ?? 1);
      Object.assign(draft.loads[index], place, { locate: unknown || undefined });
    });
  return (
    <Check label="I don't know where it acted" checked={Boolean(load.locate)} onChange={choose} />
  );
}

export function Candidates({ index, load: { locate } }: LocateProps): JSX.Element | null {
  const inMetres = useResults(({ outline }) => outline?.scale.continuous);
  if (!locate) return null;
  return (
    <ListField
      label="Possible places"
      help="Floors, points or metres along a beam, with spaces between."
      placeholder="anywhere"
      whole={!inMetres}
      least={0}
      value={locate === true ? undefined : locate.map(Number)}
      onChange={(places) => edit((draft) => (draft.loads[index].locate = places ?? true))}
    />
  );
}

import type { JSX } from 'react';
import { hasNoPlace } from '../../scenario/fields/locate';
import type { Load } from '../../scenario/schema';
import { siteAt } from '../../structure/geometry';
import { isPointForce } from '../../structure/site';
import { Check } from '../controls/Check';
import { geometryIn } from '../state/carry';
import { useResults } from '../state/results';
import { edit } from '../state/study';
import './loads.css';

interface LocateProps {
  index: number;
  load: Load;
}

/** Ground motion and a spread force have no place to find. */
export function LocateChoice({ index, load }: LocateProps): JSX.Element | null {
  const found = useResults(({ snapshot }) =>
    snapshot?.locations?.find((one) => one.load === index + 1),
  );
  if (!isPointForce(load)) return null;
  const choose = (unknown: boolean): boolean =>
    edit((draft) => {
      const place =
        hasNoPlace(load) && (found?.site ?? siteAt(geometryIn(draft), found?.best ?? 1));
      Object.assign(draft.loads[index], place, { locate: unknown || undefined });
    });
  return (
    <Check label="I don't know where it acted" checked={Boolean(load.locate)} onChange={choose} />
  );
}

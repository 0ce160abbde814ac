// Where to put sensors: the map, and beside it what to search for and what the search advises.
import { type JSX, useMemo } from 'react';
import { stagedOrSchematic } from '../../structure/schematic';
import { boxAround } from '../../structure/wireframe';
import { useGeometry } from '../stage/use-staged';
import { useHeavyStudy } from '../state/results';
import { useStudy } from '../state/study';
import { Advice } from './Advice';
import { SensorMap } from './map/SensorMap';
import { Request } from './Request';
import './view.css';

/** A structure that is so many times as long as it is high or deep wants width, and little height. */
const LOW = 3;

export default function Placement(): JSX.Element {
  const [geometry, isHeavy, study] = [useGeometry(), useHeavyStudy(), useStudy(({ id }) => id)];
  const staged = useMemo(() => geometry && stagedOrSchematic(geometry), [geometry]);
  const [length = 0, ...others] = useMemo(
    () => (staged ? boxAround(staged.wireframe).sides : []),
    [staged],
  );
  return (
    <div className="placement">
      <div className="placement-parts" data-low={length > LOW * Math.max(0, ...others)}>
        {staged && <SensorMap key={`${study} ${isHeavy}`} {...{ staged, isHeavy }} />}
        <div className="placement-search">
          <Request />
          <Advice />
        </div>
      </div>
    </div>
  );
}

// Where to put sensors: the map, and beside it what to search for and what the search advises.
import { type JSX, useMemo } from 'react';
import { isSpatial } from '../../structure/geometry';
import { stagedOrSchematic } from '../../structure/schematic';
import { isLow, useGeometry } from '../stage/use-staged';
import { useHeavyStudy } from '../state/results';
import { useStudy } from '../state/study';
import { Advice } from './Advice';
import { SensorMap } from './map/SensorMap';
import { Request } from './Request';
import './view.css';

export default function Placement(): JSX.Element {
  const [geometry, isHeavy, study] = [useGeometry(), useHeavyStudy(), useStudy(({ id }) => id)];
  const staged = useMemo(() => geometry && stagedOrSchematic(geometry), [geometry]);
  const isWide = useMemo(() => staged && isSpatial(staged.geometry) && isLow(staged), [staged]);
  return (
    <div className="placement">
      <div className="placement-parts" data-wide={isWide}>
        {staged && <SensorMap key={`${study} ${isHeavy}`} {...{ staged, isHeavy }} />}
        <div className="placement-search">
          <Request />
          <Advice />
        </div>
      </div>
    </div>
  );
}

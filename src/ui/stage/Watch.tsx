import type { JSX } from 'react';
import { geometryOf } from '../../kinds';
import { setView, useScenario, useView } from '../state/study';
import { Stage } from './Stage';

export default function Watch(): JSX.Element | undefined {
  const wireframe = geometryOf(useScenario().structure)?.wireframe;
  const { selected } = useView();
  return (
    wireframe && (
      <Stage
        wireframe={wireframe}
        label="The structure"
        selection={selected}
        onSelect={(one) => setView({ selected: one })}
      />
    )
  );
}

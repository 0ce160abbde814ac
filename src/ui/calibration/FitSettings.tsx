import type { JSX } from 'react';
import { FieldGroup } from '../controls/FieldGroup';
import { Guarded } from '../controls/Guarded';
import { BelievedFramework } from './BelievedFramework';
import { BelievedModel } from './BelievedModel';
import './calibration.css';
import { FitControls } from './FitControls';

/** All that can be set about a fit. It needs no results, so it shows for a study that cannot run too. */
export default function FitSettings(): JSX.Element {
  return (
    <FieldGroup>
      <Guarded part="settings">
        <BelievedModel />
        <BelievedFramework />
      </Guarded>
      <FitControls />
    </FieldGroup>
  );
}

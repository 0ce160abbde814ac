import type { JSX } from 'react';
import { storeyCount } from '../../../kinds/building/kind';
import { LIMITS } from '../../../limits';
import { Fold } from '../../controls/Fold';
import { NumberField } from '../../controls/NumberField';
import { reshape } from '../../state/carry';
import { edit, useScenario } from '../../state/study';
import { type Frame, perStorey, StoreyTable } from './StoreyTable';

export function FrameFields(): JSX.Element {
  const frame = useScenario().structure as Frame;
  const setStoreys = (storeys: number): boolean =>
    edit((draft) => {
      const resized = { ...frame, storeys };
      for (const name of ['mass', 'stiffness', 'height'] as const) {
        const values = frame[name];
        if (Array.isArray(values)) resized[name] = perStorey(values, storeys);
      }
      delete draft.model.structure;
      reshape(draft, resized);
    });
  return (
    <>
      <NumberField
        wide
        label="Storeys"
        help="Each is a mass on a spring."
        whole
        least={1}
        most={LIMITS.degreesOfFreedom}
        value={storeyCount(frame)}
        onChange={setStoreys}
      />
      {(['mass', 'stiffness'] as const).map((name) => {
        const values = frame[name];
        return (
          <NumberField
            key={name}
            {...(name === 'mass'
              ? { label: 'Mass', unit: 'kg', help: 'Of every floor.' }
              : { label: 'Stiffness', unit: 'N/m', help: 'Of every storey.' })}
            above={0}
            placeholder="varies"
            value={Array.isArray(values) ? undefined : values}
            onChange={(value) => edit((draft) => (draft.structure = { ...frame, [name]: value }))}
          />
        );
      })}
      <NumberField
        wide
        optional
        label="Height"
        unit="m"
        help="Of every storey, for drift ratios."
        above={0}
        placeholder={frame.height ? 'varies' : 'not given'}
        value={Array.isArray(frame.height) ? undefined : frame.height}
        onChange={(height) => edit((draft) => (draft.structure = { ...frame, height }))}
      />
      <div className="wide">
        <Fold title="Storey by storey">
          <StoreyTable frame={frame} />
        </Fold>
      </div>
    </>
  );
}

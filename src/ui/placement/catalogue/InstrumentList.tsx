import type { JSX } from 'react';
import { directionCount, type Instrument } from '../../../formats/catalogue/instrument';
import { showNumber } from '../../controls/NumberField';
import { useResults } from '../../state/results';
import { noiseAtStep, noiseInWords } from './words';
import './catalogue.css';

/** The time step of the study's readings, once it has run. */
export const useStep = (): number | undefined => useResults(({ snapshot }) => snapshot?.step);

export function InstrumentList({ instruments }: { instruments: Instrument[] }): JSX.Element {
  const step = useStep();
  return (
    <ul className="instruments" aria-label="Instruments" tabIndex={0}>
      {instruments.map((one) => {
        const [atStep, count] = [noiseAtStep(one, step), directionCount(one)];
        return (
          <li key={one.name}>
            <span className="long-name">{one.name}</span>
            <span className="number">
              <span className="unseen">Price </span>
              {showNumber(one.price)}
            </span>
            <span className="help">
              {noiseInWords(one)}
              {atStep && `, or ${atStep} here`}
              {count > 1 && ` · ${count} directions`}
            </span>
          </li>
        );
      })}
    </ul>
  );
}

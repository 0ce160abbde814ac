import type { JSX } from 'react';
import type { CalibrationSummary } from '../../studies/calibration/summary';
import { Table } from '../controls/Table';

const MOST_ROWS = 50;
/** A taller frame gets thin rows. */
const ROOMY = 14;

/** Where the ranges are narrower than this share, whole per cents would hide them. */
const NARROW = 0.02;

/** Each storey's stiffness with its ±2σ bar, the top storey first. */
export function Storeys({
  summary,
  truth,
}: {
  summary: CalibrationSummary;
  truth?: number[];
}): JSX.Element | null {
  const { stiffness, undetermined, weakened } = summary;
  if (stiffness.length === 0) return null;
  const stride = Math.ceil(stiffness.length / MOST_ROWS);
  const rows = stiffness
    .map(({ factor, deviation }, i) => ({
      ...{ storey: i + 1, factor, actual: truth?.[i] },
      low: factor * Math.exp(-2 * deviation),
      high: factor * Math.exp(2 * deviation),
    }))
    .filter((_, i) => i % stride === 0)
    .reverse();
  const digits = rows.every(({ low, high }) => high - low < NARROW) ? 1 : 0;
  const hundredths = (factor: number): string => (100 * factor).toFixed(digits);
  const logs = [1, ...rows.flatMap(({ low, high, actual = 1 }) => [low, high, actual])].map(
    Math.log,
  );
  const [least, most] = [Math.min(...logs) - 0.05, Math.max(...logs) + 0.05];
  const x = (factor: number): string => `${(100 * (Math.log(factor) - least)) / (most - least)}%`;
  return (
    <figure className={`storeys${rows.length > ROOMY ? ' tall' : ''}`}>
      <Table
        label="Stiffness by storey"
        head={['Storey', 'Stiffness, against the model’s', 'Found', 'Range (±2σ)']}
        numeric={[2, 3]}
      >
        {rows.map(({ storey, factor, low, high, actual }) => {
          const mark = weakened.includes(storey)
            ? 'weaker'
            : undetermined?.storeys.includes(storey)
              ? 'vague'
              : undefined;
          return (
            <tr key={storey} className={mark}>
              <th scope="row">
                {storey}{' '}
                {mark && <span className={mark === 'vague' ? 'unseen' : undefined}>{mark}</span>}
              </th>
              <td className="bar">
                <svg aria-hidden="true">
                  <line className="believed" x1={x(1)} x2={x(1)} y1="0" y2="100%" />
                  <line x1={x(low)} x2={x(high)} y1="50%" y2="50%" />
                  {actual && (
                    <line className="actual" x1={x(actual)} x2={x(actual)} y1="15%" y2="85%" />
                  )}
                  <circle cx={x(factor)} cy="50%" r={rows.length > ROOMY ? 3 : 4.5} />
                </svg>
              </td>
              <td className="number">{hundredths(factor)}&nbsp;%</td>
              <td className="number">
                {hundredths(low)}–{hundredths(high)}&nbsp;%
              </td>
            </tr>
          );
        })}
      </Table>
      <figcaption className="help">
        The dashed line is the model before the fit.{truth && ' A grey tick is the truth.'}
        {undetermined && ' A hollow dot is a storey that these sensors cannot determine.'}
      </figcaption>
    </figure>
  );
}

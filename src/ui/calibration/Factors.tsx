import type { CSSProperties, JSX } from 'react';
import type { TrueFactors } from '../../studies/present/views/calibration';
import { Table } from '../controls/Table';
import './storeys.css';

/** More rows than this are thin. */
export const ROOMY = 14;
/** Where the ranges are narrower than this share, whole per cents would hide them. */
const NARROW = 0.02;

export interface FactorRow {
  label: string;
  factor: number;
  deviation: number;
  mark?: 'weaker' | 'suspect' | 'vague';
  /** Whether it stands for several storeys, and how many rows of one it is high. */
  joint?: boolean;
  height?: number;
  truth?: TrueFactors;
}

const rangeOf = ({ factor, deviation }: FactorRow): number[] =>
  [-2, 2].map((sigmas) => factor * Math.exp(sigmas * deviation));

interface BarProps {
  row: FactorRow;
  /** Where a factor lies across the bar. */
  across(factor: number): number;
  radius: number;
}

function Bar({ row, across, radius }: BarProps): JSX.Element {
  const { joint, factor, truth, height = 1 } = row;
  const [low, high] = rangeOf(row);
  const x = (value: number): string => `${across(value)}%`;
  const tick = (35 / height) * (joint ? 0.8 : 1);
  return (
    <svg aria-hidden="true" style={{ '--rows': height } as CSSProperties}>
      {joint && (
        <rect
          className="together"
          x={x(low)}
          width={`${across(high) - across(low)}%`}
          y="6%"
          height="88%"
          rx={3}
        />
      )}
      <line className="believed" x1={x(1)} x2={x(1)} y1="0" y2="100%" />
      <line x1={x(low)} x2={x(high)} y1="50%" y2="50%" />
      {truth && (
        <line
          className="actual"
          x1={x(truth.together)}
          x2={x(truth.together)}
          y1={`${50 - tick}%`}
          y2={`${50 + tick}%`}
        />
      )}
      {truth?.each.map((own, i) => (
        <circle
          key={i}
          className="actual-storey"
          cx={x(own)}
          cy={`${100 - (100 * (i + 0.5)) / truth.each.length}%`}
          r={2.5}
        />
      ))}
      <circle className="found" cx={x(factor)} cy="50%" r={radius} />
    </svg>
  );
}

interface FactorsProps {
  /** What a row is of. */
  noun: string;
  rows: FactorRow[];
  /** Sentences for the caption, beside those on the bars. */
  remarks: (string | false)[];
}

/** Factors on the believed stiffness, each with its ±2σ bar. */
export function Factors({ noun, rows, remarks }: FactorsProps): JSX.Element {
  const digits = rows.map(rangeOf).every(([low, high]) => high - low < NARROW) ? 1 : 0;
  const hundredths = (factor: number): string => (100 * factor).toFixed(digits);
  const logs = rows
    .flatMap((row) => [1, ...rangeOf(row), row.truth?.together ?? 1, ...(row.truth?.each ?? [])])
    .map(Math.log);
  const [least, most] = [Math.min(...logs) - 0.05, Math.max(...logs) + 0.05];
  const across = (factor: number): number => (100 * (Math.log(factor) - least)) / (most - least);
  const tall = rows.length > ROOMY;
  const caption = [
    'The dashed line is the model before the fit.',
    ...remarks,
    rows.some(({ mark }) => mark === 'vague') &&
      'A hollow dot is a stiffness that these sensors cannot determine.',
    rows.some(({ truth }) => truth) && 'A grey tick is the truth.',
    rows.some(({ truth }) => truth?.each.length) &&
      'Grey dots are the truth of each storey in a row.',
  ];
  return (
    <figure className={`storeys${tall ? ' tall' : ''}`}>
      <Table
        label={`Stiffness by ${noun.toLowerCase()}`}
        head={[noun, 'Stiffness, against the model’s', 'Found', 'Range (±2σ)']}
        numeric={[2, 3]}
      >
        {rows.map((row, i) => (
          <tr key={i} className={row.mark}>
            <th scope="row">
              {row.label}{' '}
              {row.mark && (
                <span className={row.mark === 'vague' ? 'unseen' : undefined}>{row.mark}</span>
              )}
            </th>
            <td className="bar">
              <Bar {...{ row, across }} radius={tall ? 3 : 4.5} />
            </td>
            <td className="number">{hundredths(row.factor)}&nbsp;%</td>
            <td className="number">{rangeOf(row).map(hundredths).join('–')}&nbsp;%</td>
          </tr>
        ))}
      </Table>
      <figcaption className="help">{caption.filter(Boolean).join(' ')}</figcaption>
    </figure>
  );
}

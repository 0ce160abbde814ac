import type { CSSProperties, JSX } from 'react';
import type { StoreyGroup } from '../../studies/calibration/groups';
import { groupLabel } from '../../studies/present/labels';
import type { TrueFactors } from '../../studies/present/views/calibration';
import { Table } from '../controls/Table';
import './storeys.css';

/** More groups get thin rows, and more storeys share the height of this many. */
const ROOMY = 14;
/** Beyond this, the marks of a group's own storeys would merge. */
const MOST_MARKED = 50;

/** Where the ranges are narrower than this share, whole per cents would hide them. */
const NARROW = 0.02;

interface Row extends StoreyGroup {
  low: number;
  high: number;
  truth?: TrueFactors;
}

interface BarProps {
  row: Row;
  /** Where a factor lies across the bar. */
  across(factor: number): number;
  /** In rows of one storey. */
  height: number;
  radius: number;
}

function Bar({ row, across, height, radius }: BarProps): JSX.Element {
  const { storeys, factor, low, high, truth } = row;
  const x = (value: number): string => `${across(value)}%`;
  const joint = storeys.length > 1;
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
          cy={`${100 - (100 * (i + 0.5)) / storeys.length}%`}
          r={2.5}
        />
      ))}
      <circle className="found" cx={x(factor)} cy="50%" r={radius} />
    </svg>
  );
}

function captionOf(rows: Row[]): string {
  return [
    'The dashed line is the model before the fit.',
    rows.some(({ storeys }) => storeys.length > 1) &&
      'Storeys that the fit cannot tell apart share a row, and one stiffness in series.',
    rows.some(({ determined }) => !determined) &&
      'A hollow dot is a stiffness that these sensors cannot determine.',
    rows.some(({ truth }) => truth) && 'A grey tick is the truth.',
    rows.some(({ truth }) => truth?.each.length) &&
      'Grey dots are the truth of each storey in a row.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** The stiffness of each group of storeys with its ±2σ bar, the top one first. */
export function Storeys({
  groups,
  truth,
}: {
  groups: StoreyGroup[];
  truth?: TrueFactors[];
}): JSX.Element | null {
  const count = groups.at(-1)?.storeys.at(-1);
  if (!count) return null;
  const rows = groups
    .map((group, i): Row => {
      const marked = group.storeys.length > 1 && count <= MOST_MARKED;
      return {
        ...group,
        low: group.factor * Math.exp(-2 * group.deviation),
        high: group.factor * Math.exp(2 * group.deviation),
        truth: truth && { ...truth[i], each: marked ? truth[i].each : [] },
      };
    })
    .reverse();
  const digits = rows.every(({ low, high }) => high - low < NARROW) ? 1 : 0;
  const hundredths = (factor: number): string => (100 * factor).toFixed(digits);
  const logs = rows
    .flatMap(({ low, high, truth: actual }) => [
      1,
      low,
      high,
      actual?.together ?? 1,
      ...(actual?.each ?? []),
    ])
    .map(Math.log);
  const [least, most] = [Math.min(...logs) - 0.05, Math.max(...logs) + 0.05];
  const across = (factor: number): number => (100 * (Math.log(factor) - least)) / (most - least);
  const tall = rows.length > ROOMY;
  return (
    <figure className={`storeys${tall ? ' tall' : ''}`}>
      <Table
        label="Stiffness by storey"
        head={['Storey', 'Stiffness, against the model’s', 'Found', 'Range (±2σ)']}
        numeric={[2, 3]}
      >
        {rows.map((row) => {
          const { storeys, factor, low, high, weakened, determined } = row;
          const mark = weakened ? 'weaker' : determined ? undefined : 'vague';
          const height = Math.max(1, storeys.length * Math.min(1, ROOMY / count));
          return (
            <tr key={storeys[0]} className={mark}>
              <th scope="row">
                {groupLabel(storeys)}{' '}
                {mark && <span className={mark === 'vague' ? 'unseen' : undefined}>{mark}</span>}
              </th>
              <td className="bar">
                <Bar {...{ row, across, height }} radius={tall ? 3 : 4.5} />
              </td>
              <td className="number">{hundredths(factor)}&nbsp;%</td>
              <td className="number">
                {hundredths(low)}–{hundredths(high)}&nbsp;%
              </td>
            </tr>
          );
        })}
      </Table>
      <figcaption className="help">{captionOf(rows)}</figcaption>
    </figure>
  );
}

import type { JSX } from 'react';
import { InputError } from '../../errors';
import { listed } from '../../messages';
import { type Axis, AXES, axisShares, type Direction, vectorOf } from '../../structure/direction';
import { Choice } from '../controls/Choice';
import type { FieldProps } from '../controls/Field';
import { TextField } from '../controls/TextField';
import { readVector, vectorText } from './site-text';

const SENSES: Partial<Record<string, string>> = { z: ', up', '-z': ', down' };

type DirectionFieldProps = FieldProps & {
  /** Those along which there can be motion. */
  axes: readonly Axis[];
  value?: Direction;
  /** What it means to give none, where that can be chosen. */
  none?: string;
  onChange(direction: Direction | undefined): unknown;
};

/** An axis with its sign, or any vector. */
export function DirectionField(props: DirectionFieldProps): JSX.Element {
  const { axes, value, none, onChange, ...field } = props;
  const chosen = Array.isArray(value) ? 'oblique' : (value ?? '');
  const offered = [
    ...(none ? [''] : []),
    ...axes.flatMap((axis) => [axis, `-${axis}`]),
    ...(axes.length > 1 ? ['oblique'] : []),
  ];
  const nameOf = (option: string): string =>
    ({ '': none ?? 'Choose…', oblique: 'Oblique' })[option] ??
    option.replace('-', '−') + (SENSES[option] ?? '');
  const choose = (option: string): unknown =>
    onChange(
      option === 'oblique'
        ? vectorOf((i) => Number(axes.slice(0, 2).includes(AXES[i])))
        : ((option || undefined) as Direction | undefined),
    );
  const takeVector = (text: string): unknown => {
    const vector = readVector(text);
    if (axisShares(vector).some(([axis]) => axes.includes(axis))) return onChange(vector);
    throw new InputError(`There is motion in ${listed(axes)} alone.`);
  };
  return (
    <>
      <Choice
        {...field}
        value={chosen}
        options={[...new Set([...offered, chosen])].map((option) => [option, nameOf(option)])}
        onChange={choose}
      />
      {Array.isArray(value) && (
        <TextField
          bare={field.bare}
          label={`${field.label} as x, y, z`}
          value={vectorText(value)}
          onCommit={takeVector}
        />
      )}
    </>
  );
}

import type { JSX } from 'react';
import { InputError } from '../../errors';
import { TextField, type TextFieldProps } from './TextField';

export interface Bounds {
  whole?: boolean;
  least?: number;
  /** A bound that the value must exceed. */
  above?: number;
  most?: number;
}

type NumberFieldProps = Omit<TextFieldProps, 'value' | 'onCommit' | 'nudge'> &
  Bounds & { value: number | undefined } & (
    | { optional: true; onChange(value: number | undefined): unknown }
    | { optional?: false; onChange(value: number): unknown }
  );

export function showNumber(value: number): string {
  const short = Number(value.toPrecision(10));
  const size = Math.abs(short);
  return size !== 0 && (size < 1e-3 || size >= 1e6)
    ? short.toExponential().replace('e+', 'e')
    : String(short);
}

/** Takes `1e-9` and `0,5`. It asks about `1,500`, whose comma could mark decimals or thousands. */
export function readNumber(
  text: string,
  { whole, least = -Infinity, above = -Infinity, most = Infinity }: Bounds,
): number {
  if (/^[+−-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new InputError(
      `That could be ${text.replace(',', '')} or ${text.replace(',', '.')}. Enter one of those.`,
    );
  }
  const plain = text.replaceAll('−', '-').replace(',', '.');
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  if (!Number.isFinite(value)) throw new InputError('Enter a number, such as 0.5 or 1e-9.');
  if (whole && !Number.isInteger(value)) throw new InputError('Enter a whole number.');
  if (value <= above) throw new InputError(`Enter more than ${above}.`);
  if (value < least) throw new InputError(`Enter at least ${least}.`);
  if (value > most) throw new InputError(`Enter at most ${most}.`);
  return value;
}

export function NumberField(props: NumberFieldProps): JSX.Element {
  const { value, whole, least = -Infinity, most = Infinity } = props;
  return (
    <TextField
      {...props}
      value={value === undefined ? '' : showNumber(value)}
      onCommit={(text) =>
        text === '' && props.optional
          ? props.onChange(undefined)
          : props.onChange(readNumber(text, props))
      }
      nudge={
        whole
          ? (text, direction) => String(Math.min(most, Math.max(least, Number(text) + direction)))
          : undefined
      }
    />
  );
}

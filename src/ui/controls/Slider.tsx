import type { JSX } from 'react';
import type { FieldProps } from './Field';
import { type Bounds, NumberField } from './NumberField';

interface SliderProps extends FieldProps, Bounds {
  /** As in "Slide the noise". */
  noun: string;
  /** The values that the handle stops at. Any other can be typed. */
  stops: number[];
  /** Undefined where the setting has no effect, which disables it. */
  value: number | undefined;
  readout: string;
  /** Stands in the field while it has no value. */
  placeholder?: string;
  onChange(value: number): unknown;
}

export function Slider({ noun, stops, readout, ...field }: SliderProps): JSX.Element {
  const { value, unit, onChange } = field;
  return (
    <div className={`slid ${noun}`}>
      <NumberField {...field} disabled={value === undefined} />
      <span className="readout">{readout}</span>
      <input
        type="range"
        aria-label={`Slide the ${noun}`}
        aria-valuetext={[value, unit].join(' ').trim()}
        disabled={value === undefined}
        max={stops.length - 1}
        value={stops.findLastIndex((stop) => stop <= (value ?? 0))}
        onChange={(event) => onChange(stops[event.target.valueAsNumber])}
      />
    </div>
  );
}

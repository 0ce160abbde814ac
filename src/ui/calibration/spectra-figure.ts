import type { CalibrationView } from '../../studies/present/views/calibration';
import type { Figure, Series } from '../charts/figure';
import { type Ink, MUTED_INK } from '../charts/palette';

const SENSOR_INKS: Ink[] = [
  { light: '#23272e', dark: '#e8eaed' },
  { light: '#009e73', dark: '#2fcb9c' },
  { light: '#e69f00', dark: '#f0c442' },
  { light: '#cc79a7', dark: '#e89cc6' },
  { light: '#8c6d31', dark: '#c9a66b' },
];
const FITTED_INK: Ink = { light: '#1d5fbf', dark: '#8ab8ff' };
const SHOWN: [number, number] = [1e-4, 2];

/** The measured spectra, with an upright line at each of the model's frequencies. */
export function spectraFigure({ spectra, frequencies, summary, highest }: CalibrationView): Figure {
  const marks = (name: string, ink: Ink, style: Series['style'], hertz: number[]): Series => {
    const inSight = hertz.filter((value) => value > 0 && value <= highest);
    return {
      name,
      ink,
      style,
      x: inSight.flatMap((value) => [value, value, value]),
      y: inSight.flatMap(() => [...SHOWN, null]),
    };
  };
  const readings = spectra.map(({ sensor, hertz, power }, i): Series => {
    const count = hertz.findLastIndex((value) => value <= highest) + 1;
    const y = power.slice(0, count).map((value) => (value < SHOWN[0] ? NaN : value));
    return { name: `Sensor ${sensor}`, ink: SENSOR_INKS[i], x: hertz.slice(0, count), y };
  });
  const model = summary
    ? [
        marks('Before the fit', MUTED_INK, 'dashed', frequencies),
        marks('After the fit', FITTED_INK, 'line', summary.frequencies.after),
      ]
    : [marks('The model’s frequencies', MUTED_INK, 'dashed', frequencies)];
  return {
    title: 'The readings’ spectra, and the model’s frequencies',
    x: { label: 'Frequency (Hz)', range: [0, highest] },
    panels: [
      {
        title: 'Power in each reading, as a share of its peak',
        label: '',
        log: true,
        series: [...readings.reverse(), ...model],
      },
    ],
  };
}

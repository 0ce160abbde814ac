import type { JSX, ReactNode } from 'react';
import type { Shades } from './shades';
import { Bar, Pin } from './Badges';
import type { Slot } from './slots';

const Key = ({ text, children }: { text: string; children: ReactNode }): JSX.Element => (
  <span className="map-key">
    <svg className="figure" viewBox="-8 -8 16 16" aria-hidden="true">
      <g className="map-slots">{children}</g>
    </svg>
    {text}
  </span>
);

interface MapLegendProps {
  title: string;
  shades: Shades;
  shown: Slot[];
}

/** The scale, and a key to each kind of mark that is on the map. */
export function MapLegend({ title, shades, shown }: MapLegendProps): JSX.Element {
  return (
    <div className="map-legend help">
      <div className="map-scale">
        <span>{title}</span>
        <span className="map-colours">
          {shades.colours.map((background, i) => (
            <span key={i} style={{ background }} />
          ))}
        </span>
        <span className="map-ticks">
          {shades.ticks.map((tick, i) => (
            <span key={i}>{tick}</span>
          ))}
        </span>
      </div>
      <div className="map-keys">
        {shown.some(({ state }) => state === 'placed') && (
          <Key text="Yours: more error without it">
            <g className="placed">
              <path d="M-6.5 0a6.5 6.5 0 0 0 13 0a6.5 6.5 0 0 0-13 0" />
            </g>
          </Key>
        )}
        {shown.some(({ isFixed }) => isFixed) && (
          <Key text="Fixed">
            <Pin />
          </Key>
        )}
        {shown.some(({ isBarred }) => isBarred) && (
          <Key text="Barred">
            <Bar />
          </Key>
        )}
      </div>
    </div>
  );
}

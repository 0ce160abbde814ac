import { type JSX, useEffect, useMemo, useState } from 'react';
import { layoutName } from '../../scenario/sensors';
import type { Placement } from '../../studies/placement';
import { costText, type OwnLayout, type Terms } from '../../studies/present/placement/reading';
import { Chart } from '../charts/Chart';
import type { Figure } from '../charts/figure';
import { curveFigure, OWN } from './curve-figure';
import { adoptLayout, canAdopt } from './layout-actions';
import { curveOffer, type Offer, preview } from './offers';

const BLANK: Figure = { title: 'The least error found', x: { label: '' }, panels: [] };

/** Milliseconds for which a redraw waits after a click, since it would hold up the map. */
const MAP_FIRST = 400;

interface CurveProps {
  /** Left out until the search has an answer. The last curve stays meanwhile, dimmed. */
  found?: Placement;
  own?: OwnLayout;
  /** Whether `own` is on its way. */
  isMeasuring: boolean;
  terms: Terms;
  previewed?: Offer;
}

export function Curve({ found, own, isMeasuring, terms, previewed }: CurveProps): JSX.Element {
  const points = useMemo(
    () => found?.curve?.map((point) => ({ point, offer: curveOffer(found, point) })) ?? [],
    [found],
  );
  const shown = points.find(({ offer }) => offer.id === previewed?.id);
  const figure = useMemo(
    () => found && curveFigure(found, terms, own, shown?.point),
    [found, terms, own, shown],
  );
  const [last, setLast] = useState(BLANK);
  if (figure && figure !== last && !isMeasuring) setLast(figure);
  useEffect(() => {
    const timer = figure && setTimeout(() => setLast(figure), MAP_FIRST);
    return () => clearTimeout(timer);
  }, [figure]);

  const pick = ({ series, index }: { series: string; index: number }): void => {
    const picked = points.at(index);
    if (series === OWN || !picked) preview();
    else if (picked !== shown) preview(picked.offer);
    else if (canAdopt()) adoptLayout(picked.offer.sensors);
  };
  return (
    <Chart compact figure={last} stale={!figure} onPick={pick}>
      {points.length > 0 && (
        <div className="curve-points" role="group" aria-label="Show a layout of the curve">
          <span>Show</span>
          {points.map(({ point, offer }) => (
            <button
              key={offer.id}
              aria-label={`Show the best ${terms.byCost ? `for ${costText(point.cost)}` : point.count}`}
              aria-pressed={point === shown?.point}
              onClick={() => preview(point === shown?.point ? undefined : offer)}
            >
              {terms.byCost ? costText(point.cost) : point.count}
            </button>
          ))}
          {shown && canAdopt() && (
            <button className="primary" onClick={() => adoptLayout(shown.offer.sensors)}>
              Apply it
            </button>
          )}
        </div>
      )}
      {shown && <span className="remark">{layoutName(shown.offer.sensors)}</span>}
    </Chart>
  );
}

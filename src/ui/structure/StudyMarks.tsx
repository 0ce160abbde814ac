import type { JSX } from 'react';
import { evenSample } from '../../signals/thin';
import { sitesOf } from '../../structure/geometry';
import { isGround, isSited, type LoadSite } from '../../structure/site';
import { ChanceMarks } from '../loads/Chances';
import { geometryIn } from '../state/carry';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import { LoadMark, Mark } from './drawing/marks';

/** Of a spread load. More would run together. */
const MOST_ARROWS = 11;

/** For a drawing: the study's loads, their likely places, and the place that is charted. */
export function StudyMarks(): JSX.Element {
  const scenario = useScenario();
  const { loads } = scenario;
  const charted = useResults((state) => state.snapshot?.focus.site);
  return (
    <>
      <ChanceMarks />
      {charted && (
        <Mark site={charted} className="charted">
          <circle r={6.5} />
        </Mark>
      )}
      {loads.flatMap((load, i) => {
        const text = isGround(load) ? 'ground' : loads.length > 1 ? `${i + 1}` : '';
        const { spread = [load].filter(isSited) } = load;
        const sites: LoadSite[] = spread === 'uniform' ? sitesOf(geometryIn(scenario)) : spread;
        return evenSample(sites, MOST_ARROWS).map((site, j) => (
          <LoadMark key={`${i} ${j}`} site={site} text={j === 0 ? text : ''} />
        ));
      })}
    </>
  );
}

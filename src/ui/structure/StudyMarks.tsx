import type { JSX } from 'react';
import { isGround, isSited } from '../../structure/site';
import { ChanceMarks } from '../loads/Chances';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import { LoadMark, Mark } from './drawing/marks';

/** For a drawing: the study's loads, their likely places, and the place that is charted. */
export function StudyMarks(): JSX.Element {
  const { loads } = useScenario();
  const charted = useResults((state) => state.snapshot?.focus.site);
  return (
    <>
      <ChanceMarks />
      {charted && (
        <Mark site={charted} className="charted">
          <circle r={6.5} />
        </Mark>
      )}
      {loads.map((load, i) => {
        const text = isGround(load) ? 'ground' : loads.length > 1 ? `${i + 1}` : '';
        return isSited(load) && <LoadMark key={i} site={load} text={text} />;
      })}
    </>
  );
}

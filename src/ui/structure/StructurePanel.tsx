import { type JSX, Suspense } from 'react';
import { accessTo } from '../state/embed';
import { useScenario } from '../state/study';
import { AnyStructure, DRAWINGS } from './drawings';
import { PlayBar } from './PlayBar';
import { SlotHint } from './SlotHint';

export function StructurePanel(): JSX.Element | null {
  const Drawing = DRAWINGS[useScenario().structure.kind] ?? AnyStructure;
  if (accessTo('structure') === 'hide') return null;
  return (
    <section className="card structure" aria-label="Structure">
      <Suspense>
        <Drawing />
      </Suspense>
      <SlotHint />
      <PlayBar />
    </section>
  );
}

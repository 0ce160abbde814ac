import type { JSX } from 'react';
import { accessTo } from '../../state/embed';
import { setView, useStudy } from '../../state/study';
import { TemplateFields } from './TemplateFields';

/** Under Structure. While the drawing is open, a template's numbers are beside that instead. */
export default function FrameworkFields(): JSX.Element {
  const isBuilding = useStudy(({ view }) => view.tab === 'build');
  if (isBuilding) return <p className="help wide">Change it beside the drawing, under Build.</p>;
  return (
    <>
      <TemplateFields />
      {!accessTo('views') && (
        <button className="wide" onClick={() => setView({ tab: 'build' })}>
          Edit nodes and members
        </button>
      )}
    </>
  );
}

import { type JSX, useMemo, useRef } from 'react';
import { flushSync } from 'react-dom';
import type { FrameworkSpec } from '../../../kinds/framework/schema';
import type { Staged } from '../../../structure/staged';
import { isIn } from '../../../studies/present/drawing/scene';
import { Stage } from '../../stage/Stage';
import { useStaged } from '../../stage/use-staged';
import { accessTo } from '../../state/embed';
import { useScenario, useStudy } from '../../state/study';
import { frameworkOf } from './belief';
import { addNode } from './changes';
import { Drawing } from './Drawing';
import './editor.css';
import { Inspector } from './Inspector';
import { revise } from './revise';
import { placeAbove } from './snap';
import { Tables } from './Tables';

export default function FrameworkEditor(): JSX.Element {
  const { structure } = useScenario();
  const spec = useMemo(() => frameworkOf(structure) as FrameworkSpec, [structure]);
  const staged = useStaged() as Staged;
  const { wireframe } = staged;
  const chosen = useStudy(({ view }) => view.selected);
  const selected = chosen && isIn(wireframe, chosen) ? chosen : undefined;
  const editor = useRef<HTMLDivElement>(null);
  const focus = (part: string): void => editor.current?.querySelector<HTMLElement>(part)?.focus();

  const onEnter = (): void => focus('.editor-fields input');
  // Its fields are there only once the page has followed the edit.
  const onAdd = (): unknown =>
    flushSync(() => revise(addNode(placeAbove(wireframe, selected)))) && onEnter();

  // A course page that fixes the structure's settings fixes its members too.
  if (accessTo('structure') || accessTo('settings'))
    return <Stage wireframe={wireframe} label="The framework" />;
  return (
    <div ref={editor} className="editor">
      <div className="editor-main">
        <Drawing {...{ staged, selected, onEnter, onAdd }} />
        <Inspector {...{ spec, selected }} onLeave={() => focus('.stage-drawing')} />
      </div>
      <Tables {...{ spec, selected, onAdd }} />
    </div>
  );
}

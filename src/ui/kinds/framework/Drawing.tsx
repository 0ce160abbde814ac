// The stage, with the tools that change what is on it.
import { type JSX, type ReactNode, useRef, useState } from 'react';
import type { Vector } from '../../../structure/direction';
import type { Staged } from '../../../structure/staged';
import { jointAt } from '../../../structure/wireframe';
import type { Selection } from '../../../studies/present/drawing/scene';
import { optionsOf } from '../../controls/Choice';
import { Stage } from '../../stage/Stage';
import { StudyMarks } from '../../stage/study-marks';
import { useFaultPlace } from '../../state/results';
import { setView, useScenario } from '../../state/study';
import { addNode, extendTo, joinNodes, moveNode, remove } from './changes';
import { DraggedNode, useDrag } from './DraggedNode';
import { revise, useTold } from './revise';
import { snapped } from './snap';

const TOOLS = { select: 'Select', node: 'Add nodes', member: 'Add members' };
type Tool = keyof typeof TOOLS;

/** Among more nodes than this, every drag would catch one. Only the selected one can then be dragged. */
const CROWDED = 300;

function hintFor(tool: Tool, from?: string): ReactNode {
  if (tool === 'select')
    return (
      <>
        Drag a node to move it. <span>Keys: Enter edits, A adds a node, Delete deletes.</span>
      </>
    );
  if (tool === 'node') return 'Click where the node goes.';
  return from
    ? `Click where the member from ${from} ends. Click ${from} to stop.`
    : 'Click the node that it starts from.';
}

interface DrawingProps {
  staged: Staged;
  selected?: Selection;
  /** The user asks for the selection's fields. */
  onEnter(): void;
  /** The user asks for a node, without saying where. */
  onAdd(): void;
}

export function Drawing({ staged, selected, onEnter, onAdd }: DrawingProps): JSX.Element {
  const { wireframe } = staged;
  const [tool, setTool] = useState<Tool>('select');
  const place = useFaultPlace();
  const scenario = useScenario();
  const told = useTold((last) => (last.scenario === scenario ? last.text : undefined));
  const from = tool === 'member' ? jointAt(wireframe, selected ?? {})?.name : undefined;
  // Stepping through the nodes by key must not join them.
  const isPointing = useRef(false);

  function select(found?: Selection): void {
    const to = isPointing.current ? found?.node : undefined;
    if (from && to && to !== from) revise(joinNodes(from, to));
    else setView({ selected: from && to ? undefined : found });
  }
  function build(point: Vector): void {
    const at = snapped(wireframe, point);
    revise(from ? extendTo(from, at) : addNode(at));
  }
  function drag(node: string, point: Vector, done: boolean): void {
    const at = snapped(wireframe, point);
    useDrag.setState({ drag: done ? undefined : { node, place: at } });
    if (done) revise(moveNode(node, at));
  }

  return (
    <div
      className="editor-drawing"
      data-tool={tool}
      onKeyDownCapture={() => (isPointing.current = false)}
      onPointerDownCapture={({ target }) => {
        isPointing.current = (target as Element).closest('.stage-drawing') !== null;
        // A tap selects before it moves the focus, which would lose what was being typed.
        if (isPointing.current && document.activeElement instanceof HTMLInputElement)
          document.activeElement.blur();
      }}
    >
      <Stage
        {...{ wireframe, place, onEnter }}
        label="The framework, to edit"
        selection={selected}
        onSelect={select}
        onEmpty={tool === 'select' ? undefined : build}
        onDragNode={drag}
        isDraggable={(node) => wireframe.joints.length <= CROWDED || node === selected?.node}
        onKeyDown={(event) => {
          if (event.ctrlKey || event.metaKey || event.altKey) return;
          if (event.key === 'Escape') setTool('select');
          else if (event.key.toLowerCase() === 'a') onAdd();
          else if (selected && ['Delete', 'Backspace'].includes(event.key))
            revise(remove(selected));
          else return;
          event.preventDefault();
        }}
        tools={
          <div className="editor-tools" role="group" aria-label="Tool">
            {optionsOf(TOOLS).map(([one, label]) => (
              <button key={one} aria-pressed={one === tool} onClick={() => setTool(one)}>
                {label}
              </button>
            ))}
          </div>
        }
      >
        <StudyMarks staged={staged} />
        <DraggedNode />
      </Stage>
      <div className="editor-foot">
        <p role="status">{told}</p>
        <p className="help">{hintFor(tool, from)}</p>
      </div>
    </div>
  );
}

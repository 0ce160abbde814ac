// The fields of the node or the member that is selected, or else those of the whole framework.
import { Fragment, type JSX, type ReactNode, useState } from 'react';
import { countOf } from '../../../estimators/conditions';
import { kindOfStructure } from '../../../kinds';
import type { FrameworkSpec, MemberSpec, NodeSpec } from '../../../kinds/framework/schema';
import { indexOfName } from '../../../structure/wireframe';
import type { Selection } from '../../../studies/present/drawing/scene';
import { Field } from '../../controls/Field';
import { Fold } from '../../controls/Fold';
import { IconButton } from '../../controls/Icon';
import { titleOf } from '../../stage/words';
import { setView, useScenario } from '../../state/study';
import { type Change, joinNodes, remove, splitMember } from './changes';
import {
  freedomsOf,
  memberProperties,
  nodeProperties,
  type Property,
  sectionNumbers,
  springProperty,
} from './properties';
import { revise } from './revise';
import { TemplateFields } from './TemplateFields';

function Fields<Part>({
  part,
  properties,
}: {
  part: Part;
  properties: Property<Part>[];
}): JSX.Element {
  return (
    <div className="fields">
      {properties.map(
        ({ control, appliesTo, ...field }) =>
          appliesTo?.(part) !== false && (
            <Fragment key={field.label}>{control(part, field)}</Fragment>
          ),
      )}
    </div>
  );
}

function JoinForm({ from }: { from: string }): JSX.Element {
  const [to, setTo] = useState('');
  // The node stays selected, so that it can be joined to one more.
  const join: Change = (spec) => ({ ...joinNodes(from, to.trim())(spec), selected: undefined });
  return (
    <form
      className="join"
      onSubmit={(event) => {
        event.preventDefault();
        if (to.trim() && revise(join)) setTo('');
      }}
    >
      <Field label="Join to the node">
        {(attributes) => (
          <input
            {...attributes}
            type="text"
            autoComplete="off"
            value={to}
            onChange={({ target }) => setTo(target.value)}
          />
        )}
      </Field>
      <button disabled={!to.trim()}>Join</button>
    </form>
  );
}

function NodeFields({ spec, node }: { spec: FrameworkSpec; node: NodeSpec }): JSX.Element {
  return (
    <>
      <Fields part={node} properties={nodeProperties(spec)} />
      <Fold title="Springs" summary={Object.keys(node.springs ?? {}).join(', ')}>
        <Fields part={node} properties={freedomsOf(spec).map(springProperty)} />
      </Fold>
      <JoinForm from={node.name} />
    </>
  );
}

function MemberFields({ spec, member }: { spec: FrameworkSpec; member: MemberSpec }): JSX.Element {
  const { section: name, kind } = member;
  const users = spec.members.filter(({ section }) => section === name).length;
  return (
    <>
      <Fields part={member} properties={memberProperties(spec)} />
      <Fold title={`Section ${name}`} summary={countOf(users, 'member')}>
        <Fields part={{ ...spec.sections[name], name }} properties={sectionNumbers(kind)} />
      </Fold>
    </>
  );
}

function WholeFields(): JSX.Element {
  const { structure } = useScenario();
  return (
    <>
      <h3>{kindOfStructure(structure).name}</h3>
      <div className="fields">
        <TemplateFields />
      </div>
      <p className="help">Select a node or a member to change it.</p>
    </>
  );
}

interface InspectorProps {
  spec: FrameworkSpec;
  selected?: Selection;
  /** Its fields are gone, and the focus needs a place. */
  onLeave(): void;
}

export function Inspector({ spec, selected = {}, onLeave }: InspectorProps): JSX.Element {
  const [node, member] = [
    indexOfName(spec.nodes, selected.node),
    indexOfName(spec.members, selected.member),
  ];
  const close = (): void => (setView({ selected: undefined }), onLeave());
  const action = (label: string, change: Change): ReactNode => (
    <button onClick={() => revise(change) && onLeave()}>{label}</button>
  );
  return (
    <section className="editor-fields" aria-label="Properties">
      {node < 0 && member < 0 ? (
        <WholeFields />
      ) : (
        // By number, so that a part keeps its fields, and the focus, when it is renamed.
        <Fragment key={`${node} ${member}`}>
          <div className="heading">
            <h3>{titleOf(selected)}</h3>
            <IconButton icon="close" label="Deselect" onClick={close} />
          </div>
          {node < 0 ? (
            <MemberFields spec={spec} member={spec.members[member]} />
          ) : (
            <NodeFields spec={spec} node={spec.nodes[node]} />
          )}
          <div className="actions start">
            {node < 0 && action('Split in two', splitMember(spec.members[member].name))}
            {action('Delete', remove(selected))}
          </div>
        </Fragment>
      )}
    </section>
  );
}

import type { JSX } from 'react';
import { frameworkCsv } from '../../../formats/models/framework-csv';
import type { FrameworkSpec, MemberSpec } from '../../../kinds/framework/schema';
import type { Selection } from '../../../studies/present/drawing/scene';
import { Check } from '../../controls/Check';
import { Fold } from '../../controls/Fold';
import { IconButton } from '../../controls/Icon';
import { download } from '../../share/download';
import { setView } from '../../state/study';
import { type Change, copySection, remove, removeSection, sectionsOf, setPlane } from './changes';
import { PartTable } from './PartTable';
import {
  freedomsOf,
  memberProperties,
  nodeProperties,
  sectionProperties,
  springProperty,
} from './properties';
import { revise } from './revise';

const nameAlone = ({ name }: { name: string }): string[] => [name];
const wordsOfMember = ({ name, from, to, section, group }: MemberSpec): (string | undefined)[] => [
  name,
  from,
  to,
  section,
  group,
];

const deleteButton = (what: string, change: Change): JSX.Element => (
  <IconButton icon="close" label={`Delete ${what}`} onClick={() => revise(change)} />
);

interface TablesProps {
  spec: FrameworkSpec;
  selected?: Selection;
  onAdd(): void;
}

export function Tables({ spec, selected, onAdd }: TablesProps): JSX.Element {
  const { nodes, members } = spec;
  const sections = sectionsOf(spec);
  const sprung = freedomsOf(spec).filter((freedom) =>
    nodes.some(({ springs }) => springs?.[freedom]),
  );
  return (
    <div className="editor-tables">
      <Fold title="Nodes" summary={String(nodes.length)}>
        <PartTable
          title="Nodes"
          parts={nodes}
          properties={[...nodeProperties(spec), ...sprung.map(springProperty)]}
          wordsOf={nameAlone}
          selected={selected?.node}
          onSelect={(node) => setView({ selected: { node } })}
          buttons={({ name }) => deleteButton(`node ${name}`, remove({ node: name }))}
        />
        <div className="actions start">
          <button onClick={onAdd}>Add a node</button>
        </div>
      </Fold>
      <Fold title="Members" summary={String(members.length)}>
        <PartTable
          title="Members"
          parts={members}
          properties={memberProperties(spec)}
          wordsOf={wordsOfMember}
          selected={selected?.member}
          onSelect={(member) => setView({ selected: { member } })}
          buttons={({ name }) => deleteButton(`member ${name}`, remove({ member: name }))}
        />
      </Fold>
      <Fold title="Sections" summary={String(sections.length)}>
        <PartTable
          title="Sections"
          parts={sections}
          properties={sectionProperties()}
          wordsOf={nameAlone}
          buttons={({ name }) => (
            <>
              <button
                className="quiet"
                aria-label={`Copy section ${name}`}
                onClick={() => revise(copySection(name))}
              >
                Copy
              </button>
              {deleteButton(`section ${name}`, removeSection(name))}
            </>
          )}
        />
      </Fold>
      <div className="actions">
        <Check
          label="Plane: it lies and moves in x and z alone"
          checked={spec.plane}
          onChange={(plane) => revise(setPlane(plane))}
        />
        <button onClick={() => download('framework.csv', frameworkCsv(spec))}>
          Download the tables
        </button>
      </div>
    </div>
  );
}

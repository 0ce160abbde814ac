import type { JSX } from 'react';
import type { TestedPart } from '../../studies/calibration/parts/found';
import { Highlight } from '../stage/marks';
import { Stage } from '../stage/Stage';
import { Tag } from '../stage/Tag';
import { useResults } from '../state/results';

/** More names would cover each other. */
const MOST_TAGGED = 4;

/** The framework, with the members that are weakened or suspected, or else those that go unseen. */
export default function MarkedMembers({ parts }: { parts: TestedPart[] }): JSX.Element | null {
  const wireframe = useResults(({ outline }) => outline?.wireframe);
  const members = parts.filter(({ kind }) => kind === 'member');
  const weak = members.filter(({ weakened, suspected }) => weakened || suspected);
  const marked = weak.length > 0 ? weak : members.filter(({ determined }) => !determined);
  if (!wireframe || marked.length === 0) return null;
  const classOf = ({ weakened, suspected }: TestedPart): string =>
    weakened ? 'weaker' : suspected ? 'suspect' : 'vague';
  const hint = weak.length === 0 && (
    <p className="help">A loss could go unseen in the shaded members.</p>
  );
  return (
    <div className="marked-members">
      <Stage wireframe={wireframe} label="The members that the fit names" corner={hint}>
        {marked.map((part) => (
          <Highlight
            key={part.name}
            site={{ member: part.name }}
            className={classOf(part)}
            width={2}
          />
        ))}
        {weak.slice(0, MOST_TAGGED).map((part) => (
          <Tag
            key={part.name}
            site={{ member: part.name }}
            className={classOf(part)}
            text={
              part.weakened ? `${part.name}: ${(100 * part.factor).toFixed(0)} %` : `${part.name}?`
            }
          />
        ))}
      </Stage>
    </div>
  );
}

// A framework from tables, with any fault traced to its row.
import { type Fault, messageFor } from '../../errors';
import { frameworkFrom, type FrameworkTables } from '../../formats/models/framework-tables';
import type { Tables } from '../../formats/models/tables/find';
import { say } from '../../messages';
import { faultOfFramework } from '../framework/faults';
import { frameworkSchema, type FrameworkSpec } from '../framework/schema';

export interface FrameworkDraft {
  /** With a fault it cannot be built, but can be drawn. */
  spec: FrameworkSpec;
  notes: string[];
  fault?: Fault;
}

function faultOfValues(spec: FrameworkSpec): Fault | null {
  const [issue] = frameworkSchema.safeParse(spec, { jitless: true }).error?.issues ?? [];
  if (!issue) return null;
  const [part, index, field] = issue.path as [string, number, string];
  if (field === undefined) return { cause: 'A framework needs two nodes or more.' };
  return { path: [part, index], cause: `its ${field} is out of range.`, cure: `${issue.message}.` };
}

function inRow(fault: Fault, { framework, placeOf }: FrameworkTables): Fault {
  const { path: [part, index, field] = [], ...rest } = fault;
  if ((part === 'nodes' || part === 'members') && typeof index === 'number')
    return { ...rest, cause: say`${placeOf(part, index)}: ${rest.cause}` };
  const member = framework.members.findIndex(({ name }) => name === fault.place?.member);
  if (member < 0) return { ...rest, cause: messageFor({ ...fault, cure: undefined }) };
  return {
    ...rest,
    cause: `${placeOf('members', member)}: member ${fault.place?.member} is a beam, and has no ${field}.`,
    cure: 'Give it in a column such as "I (cm4)", or make the member a bar.',
  };
}

export function frameworkInTables(tables: Tables): FrameworkDraft {
  const read = frameworkFrom(tables);
  const { framework, lack, notes } = read;
  const spec: FrameworkSpec = { kind: 'framework', ...framework };
  const fault = lack
    ? {
        path: ['members', lack.member],
        cause: lack.message,
        place: { member: spec.members[lack.member].name },
      }
    : (faultOfFramework(spec) ?? faultOfValues(spec));
  return { spec, notes, fault: fault ? inRow(fault, read) : undefined };
}

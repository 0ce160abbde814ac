// A framework from tables, with any fault traced to its row.
import type { Fault } from '../../errors';
import { validate } from '../../formats/json';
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

function inRow(fault: Fault, { framework, placeOf }: FrameworkTables): Fault {
  const { path: [part, index, field] = [], ...rest } = fault;
  if ((part === 'nodes' || part === 'members') && typeof index === 'number')
    return { ...rest, cause: say`${placeOf(part, index)}: ${rest.cause}` };
  // All else that it can lack is the inertia of a beam's section.
  const member = framework.members.findIndex(({ name }) => name === fault.place?.member);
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
    : faultOfFramework(spec);
  if (!fault) validate(frameworkSchema, spec, 'The framework');
  return { spec, notes, fault: fault ? inRow(fault, read) : undefined };
}

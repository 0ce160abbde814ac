import { type JSX, useState } from 'react';
import type { StructureSpec } from '../../../kinds';
import { storeyCount } from '../../../kinds/building/kind';
import { range } from '../../../linalg/vector';
import { Field } from '../../controls/Field';
import { NumberField } from '../../controls/NumberField';
import { Table } from '../../controls/Table';
import { edit } from '../../state/study';
import { addUploads } from '../../uploads/uploads';

export type Frame = StructureSpec & { kind: 'shear-frame' };

const COLUMNS = [
  ['mass', 'Mass (kg)'],
  ['stiffness', 'Stiffness (N/m)'],
  ['height', 'Height (m)'],
] as const;

/** Each row has several fields, and many more than this would make the page slow. */
const MOST_ROWS = 200;

/** A list that is cut to `storeys`, or lengthened with its last value. */
export const perStorey = (values: number | number[], storeys: number): number[] =>
  range(storeys).map((i) =>
    Array.isArray(values) ? values[Math.min(i, values.length - 1)] : values,
  );

export function StoreyTable({ frame }: { frame: Frame }): JSX.Element {
  const storeys = storeyCount(frame);
  const [pasted, setPasted] = useState('');
  const columns = COLUMNS.flatMap(([name, title]) => {
    const values = frame[name];
    return values === undefined ? [] : { name, title, values: perStorey(values, storeys) };
  });
  return (
    <>
      {storeys <= MOST_ROWS && (
        <Table label="Storeys" head={['Storey', ...columns.map(({ title }) => title)]}>
          {range(storeys)
            .reverse()
            .map((i) => (
              <tr key={i}>
                <th scope="row">{i + 1}</th>
                {columns.map(({ name, values }) => (
                  <td key={name}>
                    <NumberField
                      bare
                      label={`Storey ${i + 1} ${name}`}
                      above={0}
                      value={values[i]}
                      onChange={(value) =>
                        edit(
                          (draft) =>
                            (draft.structure = { ...frame, [name]: values.with(i, value) }),
                        )
                      }
                    />
                  </td>
                ))}
              </tr>
            ))}
        </Table>
      )}
      <Field label="Paste from a spreadsheet" help="With a row of headings, and the units in them.">
        {(attributes) => (
          <textarea
            {...attributes}
            rows={3}
            placeholder={'storey\tmass (t)\tk (kN/m)\n1\t300\t90000'}
            value={pasted}
            onChange={(event) => setPasted(event.target.value)}
          />
        )}
      </Field>
      <button
        disabled={!pasted.trim()}
        onClick={() => void addUploads([new File([pasted], 'Pasted table')])}
      >
        Read the table
      </button>
    </>
  );
}

import type { JSX } from 'react';
import { labelledOutputs, outputCsvFiles } from '../../studies/present/output-csv';
import { sentenceCase } from '../controls/text';
import { download } from '../share/download';
import type { ResultsProps } from '../views/props';

/** A row of the export dialog, for a study that has outputs. */
export function OutputExports({ snapshot, outline }: ResultsProps): JSX.Element | null {
  const results = snapshot.outputs.map((found) => ({ outputs: found }));
  const files = Object.entries(
    outputCsvFiles(labelledOutputs(outline, snapshot.scenario, results)),
  );
  if (files.length === 0) return null;
  return (
    <li>
      <span>{outline.wireframe ? 'Forces' : 'Drifts'}, stresses and fatigue</span>
      {files.map(([name, text]) => (
        <button key={name} onClick={() => download(name, text)}>
          {sentenceCase(name.replace('.csv', ' as CSV'))}
        </button>
      ))}
    </li>
  );
}

import type { JSX } from 'react';
import type { Snapshot } from '../../../workers/events';
import { labelledOutputs, outputCsvFiles } from '../../studies/present/output-csv';
import type { Outline } from '../../studies/present/views/outline';
import { sentenceCase } from '../controls/text';
import { download } from '../share/download';

/** A row of the export dialog, for a study that has outputs. */
export function OutputExports({
  snapshot: { scenario, outputs },
  outline,
}: {
  snapshot: Snapshot;
  outline: Outline;
}): JSX.Element | null {
  const results = outputs.map((found) => ({ outputs: found }));
  const files = Object.entries(outputCsvFiles(labelledOutputs(outline, scenario, results)));
  if (files.length === 0) return null;
  return (
    <li>
      <span>Drifts, stresses and fatigue</span>
      {files.map(([name, text]) => (
        <button key={name} onClick={() => download(name, text)}>
          {sentenceCase(name.replace('.csv', ' as CSV'))}
        </button>
      ))}
    </li>
  );
}

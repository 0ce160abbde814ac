import { type JSX, useState } from 'react';
import type { PlacedStudy } from '../../../studies/present/placement/placed-study';
import { reportHtml } from '../../../studies/present/placement/report';
import { scheduleCsv } from '../../../studies/present/placement/schedule';
import { download } from '../../share/download';
import { useResults } from '../../state/results';
import { useScenario } from '../../state/study';
import { pageRequest } from '../page-request';
import { useFinishedPlacement } from '../search';
import { PrintedReport } from './PrintedReport';

/** They wait for the search that the view has started, and start none. */
export function ReportButtons(): JSX.Element {
  const scenario = useScenario();
  const outline = useResults((state) => state.outline);
  const { value: found } = useFinishedPlacement();
  const [printed, setPrinted] = useState<PlacedStudy>();
  const button = (label: string, act: (study: PlacedStudy) => void): JSX.Element => (
    <button
      disabled={!found || !outline}
      onClick={() =>
        found &&
        outline &&
        act({ scenario: { ...scenario, placement: pageRequest(scenario) }, outline, found })
      }
    >
      {label}
    </button>
  );
  return (
    <>
      {button('Print the report', setPrinted)}
      {button('Report as HTML', (study) => download('placement.html', reportHtml(study)))}
      {button('Schedule as CSV', (study) => download('schedule.csv', scheduleCsv(study)))}
      {printed && <PrintedReport study={printed} onDone={() => setPrinted(undefined)} />}
    </>
  );
}

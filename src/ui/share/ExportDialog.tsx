import { type JSX, type ReactNode, useState } from 'react';
import { ask } from '../bridge/ask';
import { useShownFigure } from '../charts/Chart';
import { figureImage } from '../charts/plotly';
import { Choice } from '../controls/Choice';
import { Dialog } from '../controls/Dialog';
import { ErrorNotice } from '../controls/Notes';
import { methodNames } from '../help/names';
import { OutputExports } from '../outputs/OutputExports';
import { messageOf } from '../state/notices';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import { download, downloadAddress } from './download';
import { Report } from './Report';
import { saveStudyFile } from './study-file';

/** Every point of a larger structure would make a file too wide for a spreadsheet. */
const MOST_EXPORTED_POINTS = 20;

export default function ExportDialog({ onClose }: { onClose(): void }): JSX.Element {
  const scenario = useScenario();
  const { status, snapshot, outline } = useResults();
  const { figure } = useShownFigure();
  const [error, setError] = useState<string>();
  const [printed, setPrinted] = useState<{ image?: string; count: number }>();
  const finished = status === 'done' ? snapshot : undefined;
  const ran = methodNames(scenario.estimators).flatMap((label, i) =>
    finished?.results[i] && 'parameters' in finished.results[i] ? [[i, label] as const] : [],
  );
  const [chosen, setChosen] = useState<number>();
  const method = chosen ?? ran[0]?.[0];
  const everyPoint = (outline?.points ?? 0) <= MOST_EXPORTED_POINTS;

  const action = (label: string, work: (() => unknown) | undefined | false): JSX.Element => (
    <button
      disabled={!work}
      onClick={() => {
        setError(undefined);
        Promise.resolve()
          .then(work || undefined)
          .catch((failure: unknown) => setError(messageOf(failure)));
      }}
    >
      {label}
    </button>
  );
  const row = (text: string, ...controls: ReactNode[]): JSX.Element => (
    <li>
      <span>{text}</span>
      {...controls}
    </li>
  );
  const image = (format: 'svg' | 'png'): JSX.Element =>
    action(
      `Figure as ${format.toUpperCase()}`,
      figure &&
        (async () => downloadAddress(`figure.${format}`, await figureImage(figure, format))),
    );

  return (
    <Dialog title="Export" onClose={onClose}>
      <ErrorNotice text={error} />
      <ul className="rows">
        {row('The chart on the page, on white, sized for a paper', image('svg'), image('png'))}
        {row(
          'The set-up, that chart, any layouts found and the scores, on one page',
          action(
            'Print a report',
            finished &&
              (async () =>
                setPrinted({
                  image: figure && (await figureImage(figure, 'png')),
                  count: (printed?.count ?? 0) + 1,
                })),
          ),
        )}
        {row(
          `The readings, the loads and ${everyPoint ? 'every floor' : 'the charted point'}, with deviations`,
          action(
            'Histories as CSV',
            finished &&
              (async () =>
                download('histories.csv', await ask('results/historiesCsv', everyPoint))),
          ),
        )}
        {row(
          'Errors, tuned values and run times',
          action(
            'Scores as CSV',
            finished &&
              (async () => download('scores.csv', await ask('results/scoresCsv', undefined))),
          ),
        )}
        {finished && outline && <OutputExports snapshot={finished} outline={outline} />}
        {row(
          'The settings, for the command line',
          action('Scenario as JSON', () =>
            download('scenario.json', `${JSON.stringify(scenario, null, 2)}\n`),
          ),
        )}
        {row('The settings, the view and every uploaded file', action('Study file', saveStudyFile))}
        {row(
          'Matrices and measurements, for numpy or MATLAB',
          ran.length > 1 && (
            <Choice
              bare
              label="Method of the problem file"
              value={method}
              options={ran}
              onChange={setChosen}
            />
          ),
          action(
            'Problem as JSON',
            ran.length > 0 &&
              (async () => download('problem.json', await ask('results/problemJson', method))),
          ),
        )}
      </ul>
      {printed && finished && outline && (
        <Report
          key={printed.count}
          snapshot={finished}
          outline={outline}
          image={printed.image}
          onReady={() => print()}
        />
      )}
    </Dialog>
  );
}

import { type JSX, useState } from 'react';
import { ask } from '../bridge/ask';
import { useShownFigure } from '../charts/Chart';
import { figureImage } from '../charts/plotly';
import { Choice } from '../controls/Choice';
import { Dialog } from '../controls/Dialog';
import { ErrorNotice } from '../controls/Notes';
import { methodNames } from '../help/names';
import { OutputExports } from '../outputs/OutputExports';
import { scoresOf } from '../scoreboard/reading';
import { PrintedPicture } from '../stage/StudyPicture';
import { useStaged } from '../stage/use-staged';
import { messageOf } from '../state/notices';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import { download, downloadAddress } from './download';
import { drawingImage } from './drawing-image';
import { type Images, Report } from './Report';
import { saveStudyFile } from './study-file';

/** Every point of a larger structure would make a file too wide for a spreadsheet. */
const MOST_EXPORTED_POINTS = 20;

export default function ExportDialog({ onClose }: { onClose(): void }): JSX.Element {
  const scenario = useScenario();
  const { status, snapshot, outline } = useResults();
  const { figure } = useShownFigure();
  const staged = useStaged();
  const [error, setError] = useState<string>();
  const [printed, setPrinted] = useState<Images & { count: number }>();
  const finished = status === 'done' ? snapshot : undefined;
  const ran = methodNames(scenario.estimators).flatMap((label, i) =>
    finished && scoresOf(finished)[i] ? [[i, label] as const] : [],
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
  const image = (format: 'svg' | 'png'): JSX.Element =>
    action(
      `Figure as ${format.toUpperCase()}`,
      figure &&
        (async () => downloadAddress(`figure.${format}`, await figureImage(figure, format))),
    );
  // The stage as the user has turned and coloured it, or else the plain picture below.
  const draw = (format: 'svg' | 'png', stage: string = '.stage'): Promise<string> =>
    drawingImage(
      (document.querySelector(`${stage} .figure`) ??
        document.querySelector('.printed .figure')) as SVGSVGElement,
      format,
    );
  const drawing = (format: 'svg' | 'png'): JSX.Element =>
    action(`Drawing as ${format.toUpperCase()}`, async () =>
      downloadAddress(`structure.${format}`, await draw(format)),
    );
  const printReport = async (): Promise<void> =>
    setPrinted({
      image: figure && (await figureImage(figure, 'png')),
      // The map's shades would mean nothing without their legend.
      drawing: staged && (await draw('png', '.stage:not(.map *)')),
      count: (printed?.count ?? 0) + 1,
    });
  const saveHistories = async (): Promise<void> =>
    download('histories.csv', await ask('results/historiesCsv', everyPoint));
  const saveScores = async (): Promise<void> =>
    download('scores.csv', await ask('results/scoresCsv', undefined));
  const saveProblem = async (): Promise<void> =>
    download('problem.json', await ask('results/problemJson', method));
  const saveScenario = (): void =>
    download('scenario.json', `${JSON.stringify(scenario, null, 2)}\n`);

  return (
    <Dialog title="Export" onClose={onClose}>
      <ErrorNotice text={error} />
      <ul className="rows">
        <li>
          <span>The chart on the page, on white, sized for a paper</span>
          {image('svg')}
          {image('png')}
        </li>
        {staged && (
          <li>
            <span>The structure, with its loads and sensors, as the stage shows it</span>
            {drawing('svg')}
            {drawing('png')}
            <div hidden>
              <PrintedPicture staged={staged} />
            </div>
          </li>
        )}
        <li>
          <span>The set-up, that chart, the scores, and any layouts found so far</span>
          {action('Print a report', finished && printReport)}
        </li>
        <li>
          <span>
            The readings, the loads and{' '}
            {everyPoint ? `every ${outline?.scale.noun ?? 'floor'}` : 'the charted point'}, with
            deviations
          </span>
          {action('Histories as CSV', finished && saveHistories)}
        </li>
        <li>
          <span>Errors, tuned values and run times</span>
          {action('Scores as CSV', finished && saveScores)}
        </li>
        {finished && outline && <OutputExports snapshot={finished} outline={outline} />}
        <li>
          <span>The settings, for the command line</span>
          {action('Scenario as JSON', saveScenario)}
        </li>
        <li>
          <span>The settings, the view and every uploaded file</span>
          {action('Study file', saveStudyFile)}
        </li>
        <li>
          <span>Matrices and measurements, for numpy or MATLAB</span>
          {ran.length > 1 && (
            <Choice
              bare
              label="Method of the problem file"
              value={method}
              options={ran}
              onChange={setChosen}
            />
          )}
          {action('Problem as JSON', ran.length > 0 && saveProblem)}
        </li>
      </ul>
      {printed && finished && outline && (
        <Report
          key={printed.count}
          snapshot={finished}
          outline={outline}
          image={printed.image}
          drawing={printed.drawing}
        />
      )}
    </Dialog>
  );
}

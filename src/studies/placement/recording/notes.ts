// What a reader should know of a design case that came from a recording.
import { type Message, methodRef, say } from '../../../messages';
import type { PlacementRequest } from '../../../scenario/placement';
import { layoutName } from '../../../scenario/sensors';
import { timeOf } from '../../prepare/clock';
import { modelCheckOf } from '../../scoring/model-check';
import type { MethodParameters } from '../../tuning/parameters';
import type { Recorded } from './recorded';

/** A smaller ε changes a prediction too little to be worth a sentence. */
const NOTABLE_ERROR = 0.01;

const rounded = (value: number, digits: number = 2): number => +value.toPrecision(digits);

function modelName({ study: { structure, setup } }: Recorded): string {
  if (structure.fit) return 'the calibrated model';
  return setup.calibration ? 'the model as given, since no fit was applied' : 'the model as given';
}

function estimateNotes(recorded: Recorded): Message[] {
  const { study, stretch, enlarged } = recorded;
  const { setup, rows, locations = [] } = study;
  const [from, to] = [stretch[0], stretch[1] - 1].map((row) => rounded(timeOf(study, row), 6));
  const load = setup.loads.length > 1 ? 'loads' : 'load';
  const part =
    stretch[1] - stretch[0] < rows
      ? ` It takes the liveliest stretch, from ${from} to ${to} s.`
      : '';
  const size = enlarged
    ? ` The estimate accounts for little of the readings, so it is a rough guide, and is made ${rounded(enlarged)} times as large to match them.`
    : '';
  const band = setup.measurements?.band;
  const outside = band ? `, and what lay outside ${band[0]} to ${band[1]} Hz` : '';
  return [
    say`The design case is the ${load} that ${methodRef('latent')} estimates from the recording, on ${modelName(recorded)}.${part}${size}`,
    ...locations.map(({ summary }) => summary),
    `An estimated load lacks what the present sensors could not see${outside}, so a sensor that would see that may be worth more than it seems.`,
  ];
}

function noiseNote({ percent, passed }: Recorded, { catalogue, cases }: PlacementRequest): string {
  const present = 'Each present sensor has the noise that was found or stated for it.';
  if (catalogue)
    return `${present} Noise that was found includes some of the model's misfit, and a datasheet's does not, which flatters the new instruments.`;
  const share = `${cases ? 'at most ' : ''}${rounded(percent * Math.sqrt(passed))} % of its RMS${passed < 1 ? " within the recording's band" : ''}`;
  return `${present} Unless its noise is stated, a new one has ${share}, which is the median share of the present ones.`;
}

export function recordingNotes(
  recorded: Recorded,
  request: PlacementRequest,
  { modelError = 0 }: MethodParameters,
): Message[] {
  const { study } = recorded;
  const unused = study.setup.sensors.filter(({ holdOut }) => holdOut);
  const check = modelCheckOf(study);
  const remarks: [boolean, Message][] = [
    [
      unused.length > 0,
      `Sensors that are held out or dead count as absent: ${layoutName(unused)}.`,
    ],
    [
      modelError >= NOTABLE_ERROR,
      `The prediction allows for the model's error on the recording, ε = ${rounded(modelError)}. It takes that as white noise, so it is only a guide.`,
    ],
    [check?.grade === 'poor', `The advice is no better than the model. ${check?.message}`],
  ];
  return [
    ...(request.cases
      ? [`The load cases are simulated on ${modelName(recorded)}, at the recording's time step.`]
      : estimateNotes(recorded)),
    noiseNote(recorded, request),
    ...remarks.filter(([applies]) => applies).map(([, note]) => note),
  ];
}

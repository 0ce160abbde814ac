// The section in which the structure has the main area: it sways, shows its modes and its forces, and takes sensors.
import { type JSX, useMemo, useRef, useState } from 'react';
import { isIn, type Selection } from '../../studies/present/drawing/scene';
import { NO_STATIC_PART } from '../../studies/present/sentences/model';
import { flushSync } from 'react-dom';
import { forcesOn } from '../../structure/member-forces';
import type { Staged } from '../../structure/staged';
import { Choice, optionsOf } from '../controls/Choice';
import { IconButton } from '../controls/Icon';
import { Loading } from '../controls/Loading';
import { ErrorNotice } from '../controls/Notes';
import { figure } from '../controls/Table';
import { sentenceCase, times } from '../controls/text';
import { theMethodOf } from '../help/names';
import { Term } from '../help/Term';
import { usePlayback } from '../state/playback';
import { useFaultPlace, useResults } from '../state/results';
import { setView, useView } from '../state/study';
import { prefersStillness } from '../state/theme';
import { PlayBar } from '../structure/PlayBar';
import { Diagram } from './Diagram';
import type { Look } from './Figure';
import { headingOf, Inspector } from './Inspector';
import { FORCE_NAMES, Legend } from './Legend';
import { Stage } from './Stage';
import { StudyMarks, useNaming } from './study-marks';
import { type Forces, useForces } from './use-forces';
import { useMode } from './use-mode';
import { isLow, useStaged, useSway } from './use-staged';
import './watch.css';
import { detailsOf } from './words';

const colouringsOf = (noun: string): Record<Forces['colouring'], string> => ({
  now: `${sentenceCase(noun)} now`,
  peak: `Peak ${noun}`,
  deviation: 'Uncertainty',
  none: 'No colour',
});
/** In pixels. */
const BEAM_WIDTH = 8;
const MOST_MODES_OFFERED = 100;

function Tools({
  staged,
  forces,
  mode,
  onMode,
}: {
  staged: Staged;
  forces: Forces;
  mode?: number;
  onMode(): void;
}): JSX.Element {
  const outline = useResults((state) => state.outline);
  // Until a large framework has its modes, the outline is that of the structure before it.
  const isOther = staged.geometry.wireframe && outline?.points !== staged.geometry.nodes.length;
  const frequencies = outline && !isOther ? outline.frequencies : [];
  const modes = frequencies
    .slice(0, MOST_MODES_OFFERED)
    .map((hertz, i) => [i + 1, `Mode ${i + 1}, ${figure(hertz)} Hz`] as const);
  const offered = forcesOn(staged.geometry);
  return (
    <>
      <Choice
        bare
        label="Show"
        value={mode ?? 0}
        options={[[0, 'Response'], ...modes]}
        onChange={(to) => (setView({ mode: to || undefined }), onMode())}
      />
      {forces.force && mode === undefined && (
        <>
          <Choice
            bare
            label="Colour by"
            value={forces.colouring}
            options={optionsOf(colouringsOf(forces.force === 'axial' ? 'force' : 'moment'))}
            onChange={(colour) => setView({ colour })}
          />
          {offered.length > 1 && (
            <Choice
              bare
              label="Which force"
              value={forces.force}
              options={offered.map((one) => [one, sentenceCase(FORCE_NAMES[one])])}
              onChange={(force) => setView({ force })}
            />
          )}
        </>
      )}
    </>
  );
}

/** Whose estimate is drawn, and how truly. */
function Caption({
  staged,
  behind,
  magnified,
}: Look & { staged: Staged; magnified?: number }): JSX.Element {
  const estimator = useResults(({ snapshot, status }) =>
    status === 'failed' ? undefined : snapshot?.scenario.estimators[snapshot.front ?? -1],
  );
  const provisional = useResults(({ snapshot }) => snapshot?.provisional[snapshot.front ?? -1]);
  const lacksStatics = useResults(({ snapshot }) => snapshot?.notes.includes(NO_STATIC_PART));
  const isPlayed = usePlayback(({ time }) => time !== null);
  const { wireframe, scale, nodes } = staged.geometry;
  return (
    <p className="help stage-caption">
      {estimator && `As ${theMethodOf(estimator.method)} estimates it. `}
      {estimator && lacksStatics && `${NO_STATIC_PART} `}
      {magnified && !isPlayed && 'This is when the force is highest. '}
      {behind && 'The truth is pale. '}
      {magnified &&
        (magnified > 1 ? `Motion is magnified ${times(magnified)}. ` : 'Motion is not to scale. ')}
      {magnified &&
        !wireframe &&
        !scale.continuous &&
        !nodes[0].axis &&
        'The model gives no directions, so all points move one way. '}
      {provisional && (
        <span className="badge">
          <Term of="provisional" />
        </span>
      )}
    </p>
  );
}

function Watched({ staged }: { staged: Staged }): JSX.Element {
  const view = useView();
  const { geometry, wireframe, skeleton, movements } = staged;
  const modeCount = useResults((state) => state.outline?.frequencies.length ?? Infinity);
  const mode = view.mode && view.mode <= modeCount ? view.mode : undefined;
  const selection = view.selected && isIn(wireframe, view.selected) ? view.selected : undefined;
  const { time: played, playing } = usePlayback();
  const [swinging, setSwinging] = useState(false);

  const forces = useForces(staged, mode === undefined);
  const { coloured } = forces;
  const time = mode === undefined ? (coloured?.time ?? played ?? undefined) : undefined;
  const sway = useSway(staged, time);
  const modal = useMode(staged, mode, swinging);
  const isWide = useMemo(() => isLow(staged), [staged]);
  const isBeam = geometry.scale.continuous;
  const look: Look = {
    ...(mode === undefined ? sway : modal.look),
    ...(coloured && { paint: coloured.paint, colour: undefined }),
    thinned: mode === undefined ? playing : swinging,
    ...(isBeam && { width: BEAM_WIDTH }),
  };

  const [whole, inspector] = [useRef<HTMLDivElement>(null), useRef<HTMLElement>(null)];
  const select = (selected?: Selection): void => setView({ selected });
  function close(): void {
    select();
    whole.current?.querySelector<HTMLElement>('.stage-drawing')?.focus();
  }
  return (
    <div ref={whole} className="watch" aria-busy={forces.pending} data-low={isWide}>
      <div className="watch-main">
        <ErrorNotice text={forces.error} />
        <Stage
          {...{ wireframe, skeleton, movements, look, selection }}
          label={`The ${geometry.subject}, with its loads and sensors`}
          place={useFaultPlace()}
          nodesOnly={!geometry.wireframe}
          naming={useNaming(staged)}
          hasLegend={forces.force !== undefined}
          describe={(one) =>
            `${headingOf(staged, one)}. ${geometry.wireframe ? detailsOf(wireframe, one) : ''} Enter goes to its actions.`
          }
          onSelect={(one) => {
            flushSync(() => select(one));
            // Where the actions stand under the stage, they may be out of sight.
            inspector.current?.querySelector('.point-rows')?.scrollIntoView({ block: 'nearest' });
          }}
          onEnter={() =>
            (
              inspector.current?.querySelector<HTMLElement>('.slot:enabled') ?? inspector.current
            )?.focus()
          }
          tools={
            <Tools {...{ staged, forces, mode }} onMode={() => setSwinging(!prefersStillness())} />
          }
          under={isBeam && coloured && <Diagram {...{ staged, coloured }} />}
        >
          <StudyMarks staged={staged} />
          {coloured && <Legend coloured={coloured} />}
        </Stage>
        <div className="watch-foot">
          {mode === undefined ? (
            <>
              <PlayBar keyless />
              <Caption {...sway} staged={staged} />
            </>
          ) : (
            <p className="help stage-caption">
              <IconButton
                icon={swinging ? 'pause' : 'play'}
                label={swinging ? 'Pause' : 'Play'}
                onClick={() => setSwinging(!swinging)}
              />
              {modal.shape &&
                `The shape of mode ${modal.shape.mode}, at ${figure(modal.shape.hertz)} Hz. Its size and its speed are not to scale.`}
            </p>
          )}
        </div>
      </div>
      <Inspector ref={inspector} {...{ staged, forces, time, selection }} onClose={close} />
    </div>
  );
}

export default function Watch(): JSX.Element {
  const staged = useStaged();
  return staged ? <Watched staged={staged} /> : <Loading />;
}

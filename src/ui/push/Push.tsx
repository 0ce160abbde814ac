import { type JSX, useEffect } from 'react';
import { LIMITS } from '../../limits';
import { peak, rms } from '../../linalg/vector';
import { evenSample } from '../../signals/thin';
import { isSpatial, positionIn, siteAt } from '../../structure/geometry';
import { siteLabel } from '../../structure/labels';
import type { PushSettings, RigOutline } from '../../studies/push/rig';
import { cssColour, inkOf } from '../charts/palette';
import { Choice } from '../controls/Choice';
import { Guarded } from '../controls/Guarded';
import { Loading } from '../controls/Loading';
import { ErrorNotice } from '../controls/Notes';
import { NumberField } from '../controls/NumberField';
import { percent, sentenceCase } from '../controls/text';
import { useClock } from '../controls/use-clock';
import { asHeading, methodName, theMethodOf } from '../help/names';
import { leaveMeasurements } from '../state/carry';
import { sharedWindow } from '../state/edits';
import { edit, open, useScenario, useStudy } from '../state/study';
import { pushesOf, useEndedPushes } from './earlier';
import { forceText, positionsOf, wayOf } from './grip';
import { press, release } from './hand';
import { keepPush } from './keep';
import {
  bringBack,
  choosePush,
  openPush,
  pushAt,
  type PushState,
  SLIGHTEST,
  tick,
  usePush,
} from './push-state';
import { PushedFrame } from './PushedFrame';
import { PushedStructure } from './PushedStructure';
import { Traces } from './Traces';
import './push.css';

const METHODS: PushSettings['method'][] = ['latent', 'us'];
/** With this error on a typical push, the estimate is more noise than force. */
const POOR = 0.2;

/** A longer list could not be used. Any other place is reached on the drawing. */
const MOST_OFFERED = 300;

const labelOf = ({ geometry }: RigOutline, position: number): string =>
  siteLabel(geometry, siteAt(geometry, position));

/** δ, over the samples that have an estimate. */
function missOf({ forces, estimates }: PushState): string | undefined {
  const size = peak(forces.slice(0, estimates.length));
  if (size < SLIGHTEST) return undefined;
  return percent(rms(estimates.map(({ force }, k) => force - forces[k])) / size);
}

function Reading({ rig }: { rig: RigOutline }): JSX.Element {
  const [miss, phase] = [usePush(missOf), usePush((state) => state.phase)];
  const { method, window, step, slowdown, typicalError, geometry, site } = rig;
  const { calibration } = useScenario();
  const wait =
    window > 0
      ? `${window} samples (${+(window * step).toPrecision(2)} s) behind you`
      : 'with no wait';
  const other = method === 'us' ? ', or the latent-force smoother' : '';
  return (
    <>
      {/* A figure that changes at every frame is read out only once it has settled. */}
      <p
        className="push-reading"
        role="status"
        aria-label="How the estimate does"
        aria-busy={phase === 'running'}
      >
        {sentenceCase(theMethodOf(method))} sees only the sensors. It answers {wait}
        {miss && (
          <>
            , and misses your push by <b>{miss}</b>
          </>
        )}
        . {slowdown > 1 && `Time is slowed ${slowdown} times. `}
        {geometry.line === 'span' && 'The beam is drawn standing on its end. '}
        {calibration && 'The model is as it was before calibration. '}
        {phase === 'full' && 'That is the longest push. Keep it, or push again.'}
      </p>
      {typicalError > POOR && (
        <p className="flag">
          It would miss a typical push at {siteLabel(geometry, site)} by {percent(typicalError)}.
          Try an accelerometer there, or less noise{other}.
        </p>
      )}
    </>
  );
}

function PlaceChoice({ rig, position }: { rig: RigOutline; position?: number }): JSX.Element {
  const all = positionsOf(rig);
  const value = all.find((one) => one === position) ?? positionIn(rig.geometry, rig.site);
  const offered = [...new Set([...evenSample(all, MOST_OFFERED), value])].sort((a, b) =>
    rig.geometry.wireframe ? a - b : b - a,
  );
  return (
    <Choice
      label="Push at"
      value={value}
      options={offered.map((one) => [one, asHeading(rig.geometry, labelOf(rig, one))])}
      onChange={pushAt}
    />
  );
}

function PushButton({ direction, way }: { direction: number; way: string }): JSX.Element {
  const label = `Push ${way}`;
  return (
    <button
      className="push-button"
      aria-label={label}
      title={label}
      onPointerDown={({ currentTarget, pointerId }) => {
        currentTarget.setPointerCapture(pointerId);
        press(direction);
      }}
      onLostPointerCapture={() => release()}
      // The keyboard and assistive tools click without a pointer.
      onClick={({ detail }) => detail === 0 && (press(direction), release())}
    >
      {way.startsWith('in ') ? way.slice(3) : direction < 0 ? '←' : '→'}
    </button>
  );
}

/** Shows once there is a push other than the one on the chart. */
function EarlierPushes({ rig }: { rig: RigOutline }): JSX.Element | null {
  const [study, { time }] = [useStudy((state) => state.id), useScenario()];
  const pushes = pushesOf(useEndedPushes().pushes, study, time.step).filter(({ position }) =>
    positionsOf(rig).includes(position),
  );
  const shown = usePush(({ forces }) => pushes.findIndex((push) => push.forces === forces));
  if (pushes.every((_, i) => i === shown)) return null;
  const options = pushes.map(
    ({ position }, i) => [i, `${i + 1}, at ${labelOf(rig, position)}`] as const,
  );
  return (
    <Choice
      label="Your pushes"
      value={shown}
      options={shown < 0 ? [...options, [-1, 'A new one']] : options}
      onChange={(i) => bringBack(pushes[i])}
    />
  );
}

function Tools({ rig }: { rig?: RigOutline }): JSX.Element {
  const [method, window] = [usePush((state) => state.method), usePush((state) => state.window)];
  const position = usePush((state) => state.position);
  const failed = usePush(({ error }) => error !== undefined);
  const keepable = usePush(({ forces, error }) => !error && peak(forces) >= SLIGHTEST);
  const ownWindow = sharedWindow(useScenario()) === undefined;
  return (
    <div className="push-tools">
      {rig && (
        <>
          <PlaceChoice rig={rig} position={position} />
          {[-1, 1].map((sign) => (
            <PushButton key={sign} direction={sign} way={wayOf(rig.site, sign)} />
          ))}
          <EarlierPushes rig={rig} />
        </>
      )}
      {!rig && failed && position !== undefined && (
        <button onClick={() => choosePush({ position: undefined })}>Push somewhere else</button>
      )}
      <Choice
        label="Infer it with"
        value={method}
        options={METHODS.map((id) => [id, methodName({ method: id })])}
        onChange={(to) => choosePush({ method: to })}
      />
      {ownWindow && (
        <NumberField
          whole
          label="Samples to wait"
          term="window"
          least={0}
          most={LIMITS.window}
          value={window}
          onChange={(to) => choosePush({ window: to })}
        />
      )}
      <Guarded part="load">
        <button className="primary" disabled={!keepable} onClick={keepPush}>
          Keep as the study's load
        </button>
      </Guarded>
    </div>
  );
}

function LivePush(): JSX.Element {
  const [rig, error] = [usePush((state) => state.rig), usePush((state) => state.error)];
  const spatial = rig && isSpatial(rig.geometry);
  useEffect(openPush, []);
  useClock(
    usePush(({ phase }) => phase === 'running'),
    tick,
  );
  return (
    <div className="push">
      <p id="push-help" className="help">
        {spatial
          ? 'Drag a node, or select the structure'
          : 'Drag the structure sideways, or select it'}{' '}
        and hold ← or →. You are the load, and only the sensors feel it.
      </p>
      <ErrorNotice text={error} />
      <div className={`push-stage${error ? ' halted' : ''}${spatial ? ' spatial' : ''}`}>
        {rig ? (
          <>
            {spatial ? <PushedStructure rig={rig} /> : <PushedFrame rig={rig} />}
            <Traces />
            <p className="push-key help">
              <span>
                <i className="hand" />
                Your push, up to {forceText(rig.fullForce)}
              </span>
              <span>
                <i style={{ background: cssColour(inkOf({ method: rig.method })) }} />
                Estimate
              </span>
              <span>
                <i className="waiting" />
                Waiting
              </span>
            </p>
          </>
        ) : (
          !error && <Loading text="Setting up the structure…" />
        )}
      </div>
      {rig && !error && <Reading rig={rig} />}
      <Tools rig={rig} />
    </div>
  );
}

/** In a copy, so that the recordings' study stays as it is. */
function simulateInstead(): void {
  const { scenario, files, view } = useStudy.getState();
  open({ scenario, files, view });
  edit((draft) => {
    leaveMeasurements(draft);
    delete draft.calibration;
  });
}

export default function Push(): JSX.Element {
  if (!useScenario().measurements) return <LivePush />;
  return (
    <div className="prompt stack">
      <p>
        This study holds recordings, which a push cannot change. You can push a simulation of the
        same structure and sensors.
      </p>
      <div>
        <button onClick={simulateInstead}>Simulate it, in a new study</button>
      </div>
    </div>
  );
}

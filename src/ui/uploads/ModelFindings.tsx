import { type JSX, useState } from 'react';
import { sum } from '../../linalg/vector';
import { listed } from '../../messages';
import { hasStoreys } from '../../structure/geometry';
import type { ModelPreview } from '../../studies/present/views/model-preview';
import { Check } from '../controls/Check';
import { Choice } from '../controls/Choice';
import { Notes } from '../controls/Notes';
import { figure } from '../controls/Table';
import { useClock } from '../controls/use-clock';
import { prefersStillness } from '../state/theme';
import { Sketch } from '../structure/Sketch';

/** Radians a second, whatever the mode's own frequency. */
const ANIMATION_RATE = 4;

function ModeShape({
  preview,
  mode,
  moving,
}: {
  preview: ModelPreview;
  mode: number;
  moving: boolean;
}): JSX.Element {
  const [phase, setPhase] = useState(0);
  useClock(moving, (seconds) => setPhase(phase + ANIMATION_RATE * seconds));
  const solid = preview.modes[mode].shape.map((value) => value * (moving ? Math.cos(phase) : 1));
  return (
    <Sketch outline={preview.outline} pose={{ solid }} label={`The shape of mode ${mode + 1}`} />
  );
}

function massInWords({ totalMass, hasMatrices, groundMoved, outline }: ModelPreview): string {
  if (!totalMass)
    return hasMatrices ? 'unknown, as the ground moves no point' : 'not given by these modes';
  const [value, unit] = totalMass >= 1e4 ? [totalMass / 1000, 'tonnes'] : [totalMass, 'kg'];
  const mass = `${value.toLocaleString('en', { maximumSignificantDigits: 4 })} ${unit}`;
  if (!hasMatrices) return `at least ${mass}, which these modes carry`;
  if (outline.wireframe) return `${mass}, without what rests on the supports`;
  if (hasStoreys(outline) || groundMoved < outline.points) return mass;
  return `${mass}, if every point moves in one direction`;
}

function sizeInWords({ outline: { wireframe, points }, rigidBodyModes }: ModelPreview): string {
  if (wireframe)
    return `${wireframe.joints.length} nodes and ${wireframe.members.length} members, in ${wireframe.plane ? 'a plane' : 'space'}`;
  return `${points} degrees of freedom${rigidBodyModes > 0 ? `, ${rigidBodyModes} rigid-body modes` : ''}`;
}

function groundInWords({ outline: { groundAxes, points }, groundMoved }: ModelPreview): string {
  if (groundAxes.some((axis) => axis !== 'x')) return `it in ${listed(groundAxes)}`;
  return groundMoved === points ? 'every point' : `${groundMoved} of the points`;
}

/** What was read, for the user to check before using it. */
export function ModelFindings({ preview }: { preview: ModelPreview }): JSX.Element {
  const { outline, modes, rigidBodyModes, notes } = preview;
  const [chosen, setChosen] = useState(rigidBodyModes);
  const [moving, setMoving] = useState(!prefersStillness());
  const mode = Math.min(chosen, modes.length - 1);
  const flexible = outline.frequencies.slice(rigidBodyModes, modes.length);
  return (
    <div className="model-findings">
      <ModeShape preview={preview} mode={mode} moving={moving} />
      <div className="stack">
        <dl>
          <dt>Size</dt>
          <dd>{sizeInWords(preview)}</dd>
          <dt>Frequencies</dt>
          <dd>{flexible.map((hertz) => figure(hertz, 4)).join(', ')}&nbsp;Hz</dd>
          <dt>Total mass</dt>
          <dd>{massInWords(preview)}</dd>
          {outline.heights && (
            <>
              <dt>Total height</dt>
              <dd>{Number(sum(outline.heights).toPrecision(4))} m</dd>
            </>
          )}
          <dt>The ground moves</dt>
          <dd>{groundInWords(preview)}</dd>
        </dl>
        <p className="help">
          To check the units, look at both. The frequencies show a wrong unit of mass or of
          stiffness alone, but not the same factor on the two, as with tonnes and kN/m. The total
          mass shows that factor, but says nothing of the stiffness.
        </p>
        <Choice
          label="Mode shown"
          value={mode}
          options={modes.map((_, i) => [i, `Mode ${i + 1}, ${figure(outline.frequencies[i])} Hz`])}
          onChange={setChosen}
        />
        <Check label="Animate" checked={moving} onChange={setMoving} />
        <Notes notes={notes} />
      </div>
    </div>
  );
}

import type { JSX } from 'react';
import { LIMITS } from '../../limits';
import { filesNamedBy } from '../../scenario/files';
import type { DampingSpec, Scenario } from '../../scenario/schema';
import { storeyCount } from '../../scenario/structures/shear-frame';
import { Choice, optionsOf } from '../controls/Choice';
import { Fold } from '../controls/Fold';
import { NumberField } from '../controls/NumberField';
import { figure } from '../controls/Table';
import { fitToPoints, placeStructure } from '../state/edits';
import { useResults } from '../state/results';
import { edit, useScenario } from '../state/study';
import { type Frame, perStorey, StoreyTable } from './StoreyTable';

const BUILT_IN = {
  'shear-frame': 'Shear frame',
  tower: '101-storey tower, a stand-in for Taipei 101',
};
const DAMPINGS: Record<'rayleigh' | 'modal', DampingSpec> = {
  rayleigh: { kind: 'rayleigh', alpha: 0.01, beta: 0.01 },
  modal: { kind: 'modal', ratio: 0.02 },
};
const LISTED_FREQUENCIES = 8;

function chooseBuiltIn(draft: Scenario, kind: keyof typeof BUILT_IN): void {
  if (kind === 'tower') placeStructure(draft, { kind }, 101, { modes: 40 });
  else placeStructure(draft, { kind, storeys: 8, mass: 625e3, stiffness: 1e9 }, 8, {});
}

function FrameFields({ frame }: { frame: Frame }): JSX.Element {
  const setStoreys = (storeys: number): boolean =>
    edit((draft) => {
      const [mass, stiffness] = [frame.mass, frame.stiffness].map((values) =>
        Array.isArray(values) ? perStorey(values, storeys) : values,
      );
      draft.structure = { ...frame, storeys, mass, stiffness };
      fitToPoints(draft, storeys);
    });
  return (
    <>
      <NumberField
        wide
        label="Storeys"
        help="Each is a mass on a spring."
        whole
        least={1}
        most={LIMITS.degreesOfFreedom}
        value={storeyCount(frame)}
        onChange={setStoreys}
      />
      {(['mass', 'stiffness'] as const).map((name) => {
        const values = frame[name];
        return (
          <NumberField
            key={name}
            {...(name === 'mass'
              ? { label: 'Mass', unit: 'kg', help: 'Of every floor.' }
              : { label: 'Stiffness', unit: 'N/m', help: 'Of every storey.' })}
            above={0}
            placeholder="varies"
            value={Array.isArray(values) ? undefined : values}
            onChange={(value) => edit((draft) => (draft.structure = { ...frame, [name]: value }))}
          />
        );
      })}
      <div className="wide">
        <Fold title="Storey by storey">
          <StoreyTable frame={frame} />
        </Fold>
      </div>
    </>
  );
}

function DampingFields({
  damping,
  builtIn,
}: {
  damping?: DampingSpec;
  builtIn: boolean;
}): JSX.Element {
  const set = (value: DampingSpec | undefined): boolean => edit((draft) => (draft.damping = value));
  const shown = damping ?? (builtIn ? DAMPINGS.rayleigh : undefined);
  const options = [
    ...(builtIn ? [] : [['own', "The model's own, or else 2 %"] as const]),
    ...(shown?.kind === 'matrix' ? [['matrix', shown.file] as const] : []),
    ...optionsOf({ rayleigh: 'Rayleigh', modal: 'The same ratio in every mode' }),
  ];
  return (
    <>
      <Choice<string>
        wide
        label="Damping"
        value={shown?.kind ?? 'own'}
        options={options}
        onChange={(kind) => set(DAMPINGS[kind as keyof typeof DAMPINGS])}
      />
      {shown?.kind === 'rayleigh' && (
        <>
          <NumberField
            label="α"
            unit="1/s"
            help="Times the mass."
            least={0}
            value={shown.alpha}
            onChange={(alpha) => set({ ...shown, alpha })}
          />
          <NumberField
            label="β"
            unit="s"
            help="Times the stiffness."
            least={0}
            value={shown.beta}
            onChange={(beta) => set({ ...shown, beta })}
          />
        </>
      )}
      {shown?.kind === 'modal' && (
        <NumberField
          wide
          label="Damping ratio"
          unit="%"
          help="Of critical damping; buildings have 1 to 5."
          least={0}
          placeholder="varies"
          value={Array.isArray(shown.ratio) ? undefined : 100 * shown.ratio}
          onChange={(percent) => set({ ...shown, ratio: percent / 100 })}
        />
      )}
    </>
  );
}

export function StructureSettings(): JSX.Element {
  const scenario = useScenario();
  const { structure, damping } = scenario;
  const outline = useResults((state) => state.outline);
  const builtIn = structure.kind in BUILT_IN;
  const uploaded = filesNamedBy({
    ...scenario,
    loads: [],
    damping: undefined,
    measurements: undefined,
  }).join(', ');
  const options = [
    ...(builtIn ? [] : [[structure.kind, uploaded] as const]),
    ...optionsOf(BUILT_IN),
  ];
  const frequencies = outline?.frequencies ?? [];
  return (
    <div className="fields">
      <Choice<string>
        wide
        label="Kind of structure"
        help="Drop a model on the page to use your own."
        value={structure.kind}
        options={options}
        onChange={(kind) => edit((draft) => chooseBuiltIn(draft, kind as keyof typeof BUILT_IN))}
      />
      {structure.kind === 'shear-frame' && <FrameFields frame={structure} />}
      <DampingFields damping={damping} builtIn={builtIn} />
      {(outline?.truncated || structure.modes) && (
        <NumberField
          wide
          optional
          label="Modes in the truth"
          help="The simulation keeps the lowest ones."
          whole
          least={1}
          most={LIMITS.modes}
          placeholder={String(frequencies.length)}
          value={structure.modes}
          onChange={(modes) => edit((draft) => (draft.structure.modes = modes))}
        />
      )}
      <p className="help wide">
        Natural frequencies:{' '}
        {frequencies
          .slice(0, LISTED_FREQUENCIES)
          .map((hertz) => figure(hertz))
          .join(', ')}
        {frequencies.length > LISTED_FREQUENCIES && ' …'} Hz.
      </p>
    </div>
  );
}

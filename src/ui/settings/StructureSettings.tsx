import { type JSX, Suspense } from 'react';
import { LIMITS } from '../../limits';
import { filesNamedBy } from '../../scenario/files';
import type { DampingSpec } from '../../scenario/schema';
import { kindOfStructure } from '../../kinds';
import { Choice, optionsOf } from '../controls/Choice';
import { NumberField } from '../controls/NumberField';
import { figure } from '../controls/Table';
import { accessTo } from '../state/embed';
import { useResults } from '../state/results';
import { edit, useScenario, useStudy } from '../state/study';
import { PlainFields, STRUCTURE_CHOICES, STRUCTURE_FIELDS } from '../kinds';

const DAMPINGS: Record<'rayleigh' | 'modal', DampingSpec> = {
  rayleigh: { kind: 'rayleigh', alpha: 0.01, beta: 0.01 },
  modal: { kind: 'modal', ratio: 0.02 },
};
const LISTED_FREQUENCIES = 8;

/** A framework that follows another kind opens on its drawing, unless the page's views are fixed. */
function chooseStructure(kind: string): void {
  const { choose, isFramework } = STRUCTURE_CHOICES[kind];
  const wasFramework = kindOfStructure(useStudy.getState().scenario.structure).framework;
  const opens = isFramework && !wasFramework && !accessTo('views');
  const afresh = { camera: undefined, selected: undefined, mode: undefined };
  edit(choose, { view: { ...afresh, ...(opens && { tab: 'build' }) } });
}

function DampingFields(): JSX.Element {
  const { structure, damping } = useScenario();
  const builtIn = kindOfStructure(structure).usualDamping !== undefined;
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
        term="damping"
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

export default function StructureSettings(): JSX.Element {
  const scenario = useScenario();
  const { structure } = scenario;
  const outline = useResults((state) => state.outline);
  const builtIn = structure.kind in STRUCTURE_CHOICES;
  const Fields = STRUCTURE_FIELDS[structure.kind] ?? PlainFields;
  const uploaded = filesNamedBy({
    ...scenario,
    loads: [],
    damping: undefined,
    measurements: undefined,
  }).join(', ');
  const options = [
    ...(builtIn ? [] : [[structure.kind, uploaded || kindOfStructure(structure).name] as const]),
    ...Object.entries(STRUCTURE_CHOICES).map(([kind, { label }]) => [kind, label] as const),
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
        onChange={chooseStructure}
      />
      <Suspense>
        <Fields />
      </Suspense>
      <DampingFields />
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

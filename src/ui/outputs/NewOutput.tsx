import { type JSX, useState } from 'react';
import { range } from '../../linalg/vector';
import type { OutputSpec } from '../../scenario/schema';
import { outputLabel } from '../../structure/labels';
import {
  type Face,
  hasFace,
  hasPlace,
  QUANTITIES,
  type QuantityKind,
} from '../../structure/quantities';
import type { WeightedSite } from '../../structure/site';
import type { Outline } from '../../studies/present/views/outline';
import { Choice } from '../controls/Choice';
import { FieldGroup, GroupButton } from '../controls/FieldGroup';
import { NumberField } from '../controls/NumberField';
import { sentenceCase } from '../controls/text';
import { isBending } from '../places/choices';
import { SiteField } from '../places/SiteField';
import { useNewSite } from '../places/use-new-site';
import { termsOn, WeightsField } from '../places/WeightsField';
import { FaceChoice } from '../settings/FaceChoice';
import { usePlaces } from '../state/places';
import { edit, setView, useStudy } from '../state/study';

/** A steel beam, and an office storey. */
const USUAL = { modulus: 210e9, height: 3.5 };

/** A taller building's drifts are better read from their chart than from a table. */
const MOST_STOREYS_LISTED = 12;

function add(...outputs: OutputSpec[]): void {
  if (!edit((draft) => (draft.outputs = [...(draft.outputs ?? []), ...outputs]))) return;
  setView({ output: (useStudy.getState().scenario.outputs?.length ?? 0) - outputs.length + 1 });
}

/** One click to a first answer. */
export function Suggestions({ outline }: { outline: Outline }): JSX.Element {
  const offers = outline.usualOutputs.map((output): [string, OutputSpec[]] => {
    const [{ points }, { kind }] = [outline, output];
    if (kind === 'drift' && points > 1 && points <= MOST_STOREYS_LISTED)
      return ['drift of every storey', range(points, 1).map((at) => ({ kind, at }))];

    return [outputLabel(outline, output), [output]];
  });
  return (
    <div className="actions start">
      {offers.map(([label, outputs]) => (
        <button key={label} className="primary" onClick={() => add(...outputs)}>
          Show the {label}
        </button>
      ))}
    </div>
  );
}

export function NewOutput({ outline }: { outline: Outline }): JSX.Element {
  const places = usePlaces();
  const { wireframe } = places;
  const [usual] = outline.usualOutputs;
  const hasBeams = !wireframe || wireframe.members.some(({ kind }) => kind === 'beam');
  const kinds = outline.quantities.filter((one) => hasBeams || !isBending(one));
  const [chosen, setChosen] = useState<QuantityKind>();
  const [terms, setTerms] = useState<WeightedSite[]>();
  const [face, setFace] = useState<Face>();
  const [given, setGiven] = useState(USUAL);
  const kind = kinds.find((one) => one === chosen) ?? usual.kind;
  const [site, setSite] = useNewSite(kind, [usual]);
  const weights = termsOn(places, terms);
  const { fields = [] } = QUANTITIES[kind];
  const asks = {
    // A member has its own modulus, and its face is part of its site.
    face: hasFace(kind) && !wireframe,
    modulus: fields.includes('modulus') && !outline.modulus && !wireframe,
    height: fields.includes('height') && !outline.heights,
  };
  const output = {
    kind,
    ...(hasPlace(kind) ? site : { weights }),
    ...(asks.face && face && { face }),
    ...(asks.modulus && { modulus: given.modulus }),
    ...(asks.height && { height: given.height }),
  };
  return (
    <div className="new-output">
      <FieldGroup>
        <Choice
          label="Quantity"
          value={kind}
          options={kinds.map((one) => [one, sentenceCase(QUANTITIES[one].name)])}
          onChange={setChosen}
        />
        {hasPlace(kind) ? (
          <SiteField label="Read at" use={kind} value={site} onChange={setSite} />
        ) : (
          <WeightsField wide value={weights} onChange={setTerms} />
        )}
        {asks.face && <FaceChoice label="On the face" value={face} onChange={setFace} />}
        {asks.modulus && (
          <NumberField
            label="Young's modulus"
            unit="GPa"
            above={0}
            value={given.modulus / 1e9}
            onChange={(value) => setGiven({ ...given, modulus: value * 1e9 })}
          />
        )}
        {asks.height && (
          <NumberField
            label="Storey height"
            unit="m"
            above={0}
            value={given.height}
            onChange={(height) => setGiven({ ...given, height })}
          />
        )}
        <GroupButton onClick={() => add(output)}>Add the output</GroupButton>
      </FieldGroup>
    </div>
  );
}

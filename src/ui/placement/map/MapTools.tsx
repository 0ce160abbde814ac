import type { JSX } from 'react';
import type { View } from '../../../scenario/view';
import { Choice, type Options } from '../../controls/Choice';
import { setView, useStudy } from '../../state/study';
import type { Tool } from './actions';

type Choices = NonNullable<View['map']>;
export type Shading = NonNullable<Choices['shading']>;

const choose = (changes: Choices): void =>
  setView({ map: { ...useStudy.getState().view.map, ...changes } });

type Labels<Value extends string> = Record<Value, [label: string, title: string]>;

const TOOLS: Labels<Tool> = {
  place: ['Place', 'Add, move or remove a sensor'],
  fix: ['Fix', 'Choose slots that the search must use'],
  bar: ['Bar', 'Choose slots that the search must not use'],
};
const SHADINGS: Labels<Shading> = {
  gain: ['Gain', 'Shade each free slot by what a sensor there would gain'],
  known: ['Known', 'Shade the structure by how well each part is known'],
};

function Switch<Value extends string>(props: {
  label: string;
  labels: Labels<Value>;
  values: Value[];
  value?: Value;
  onChange(value: Value): void;
}): JSX.Element {
  return (
    <div className="map-switch" role="group" aria-label={props.label}>
      {props.values.map((one) => (
        <button
          key={one}
          title={props.labels[one][1]}
          aria-pressed={one === props.value}
          onClick={() => props.onChange(one)}
        >
          {props.labels[one][0]}
        </button>
      ))}
    </div>
  );
}

interface MapToolsProps extends Choices {
  tools: Tool[];
  onShade?(): void;
  /** With fewer than two there is no choice. */
  offers: Options<string>;
}

export function MapTools({
  tools,
  tool,
  shading,
  offers,
  offer,
  onShade,
}: MapToolsProps): JSX.Element {
  return (
    <>
      {tools.length > 0 && (
        <Switch
          label="What a click does"
          labels={TOOLS}
          values={tools}
          value={tool}
          onChange={(chosen) => choose({ tool: chosen })}
        />
      )}
      {offers.length > 1 && (
        <Choice
          bare
          label="Sensor on offer"
          value={offer ?? ''}
          options={[['', 'Best at each place'], ...offers]}
          onChange={(chosen) => choose({ offer: chosen || undefined })}
        />
      )}
      <Switch
        label="Shading"
        labels={SHADINGS}
        values={['gain', 'known']}
        value={shading}
        onChange={(chosen) => (choose({ shading: chosen }), onShade?.())}
      />
    </>
  );
}

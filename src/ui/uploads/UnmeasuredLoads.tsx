import { type JSX, useState } from 'react';
import type { Load } from '../../scenario/schema';
import { loadLabel } from '../../studies/present/labels';
import { Check } from '../controls/Check';
import { TextField } from '../controls/TextField';
import { likelySites } from '../places/choices';
import { siteText } from '../places/site-text';
import { type Places, usePlaces } from '../state/places';
import { readUnmeasured, unmeasuredText } from './unmeasured-loads';

function helpFor(places: Places): string {
  const { wireframe, axes, unit, scale } = places;
  const ground = axes.length > 1 ? `"ground ${axes[0]}, ground ${axes[1]}"` : '"ground"';
  if (!wireframe) return `${scale.title}${unit ? '' : 's'}, or ${ground}.`;
  const [example = {}] = likelySites(places);
  return `Nodes with their directions, such as ${siteText(example)}, or ${ground}.`;
}

/** Where the loads act that no column holds. One that the study has spread can be kept or left. */
export function UnmeasuredLoads({
  loads,
  onChange,
}: {
  loads: Load[];
  onChange(loads: Load[]): void;
}): JSX.Element {
  const places = usePlaces();
  const spread = loads.filter((load) => load.spread);
  const [offered] = useState(spread);
  return (
    <>
      <TextField
        wide
        label="Unmeasured loads act at"
        help={helpFor(places)}
        placeholder="nowhere else"
        value={unmeasuredText(loads.filter((load) => !load.spread))}
        onCommit={(text) => onChange([...readUnmeasured(places, text, loads), ...spread])}
      />
      {offered.map((load, i) => (
        <Check
          key={i}
          label={`The ${loadLabel(places, { ...load, name: undefined })} acts too`}
          checked={loads.includes(load)}
          onChange={(acts) =>
            onChange(acts ? [...loads, load] : loads.filter((one) => one !== load))
          }
        />
      ))}
    </>
  );
}

// How the stage draws the structure under the map's marks.
import { useMemo } from 'react';
import { unitVector, vectorOf } from '../../../structure/direction';
import { type Geometry, hasStoreys, isSpatial } from '../../../structure/geometry';
import { TALL } from '../../../structure/schematic';
import { type Site, siteOf, unsigned } from '../../../structure/site';
import type { Staged } from '../../../structure/staged';
import type { Paint } from '../../stage/Members';
import type { StageProps } from '../../stage/Stage';
import { useNaming } from '../../stage/study-marks';
import { outwardSense } from './arrange';
import { roomFor } from './lanes';
import type { Shading } from './MapTools';
import type { Shades } from './shades';
import type { Slot } from './slots';
import type { Drawn } from './use-drawn';
import type { Known } from './words';

/** The structure gives way to its slots. */
const FAINT = 'color-mix(in srgb, var(--muted) 60%, var(--paper))';

/** More would be too thin to show a colour. */
const MOST_PAINTED = 800;

export const paintsMembers = ({ wireframe }: Geometry): boolean =>
  wireframe !== undefined && wireframe.members.length <= MOST_PAINTED;

function paintOfKnown({ wireframe, skeleton }: Staged, known: Known[], shades: Shades): Paint {
  const bins = new Map(known.map(({ site, error }) => [site.member, shades.binOf(error)]));
  return {
    bins: skeleton.pieces.map(({ member }) => bins.get(wireframe.members[member].name) ?? -1),
    colours: shades.colours,
    zero: 0,
  };
}

/** Where slots stand out from their nodes. */
const stalksOf = (staged: Staged, shown: Slot[]): Site[] =>
  shown.flatMap(({ sensors }) => {
    const { node, direction } = staged.anchorOf(unsigned(siteOf(sensors[0]))) ?? {};
    if (!direction) return [];
    const sense = outwardSense(staged, { node, direction });
    return { node, direction: vectorOf((i) => sense * unitVector(direction)[i]) };
  });

export function useSetting(
  { chart, shown, known, shades }: Drawn,
  shading?: Shading,
): Pick<StageProps, 'movements' | 'look' | 'naming' | 'isFlat' | 'room'> {
  const { staged, kinds, isShaken } = chart;
  const { only } = useNaming(staged);
  const { geometry } = staged;
  const inSpace = useMemo(() => {
    if (!isSpatial(geometry)) return undefined;
    const isPainted = shading === 'known' && paintsMembers(geometry);
    return {
      look: {
        colour: FAINT,
        paint: isPainted ? paintOfKnown(staged, known, shades.known) : undefined,
      },
      naming: { marked: stalksOf(staged, shown), further: 8 },
      movements: staged.movements,
      room: { top: 16, left: 12 },
    };
  }, [geometry, staged, shading, shown, known, shades]);
  const isTall = geometry.nodes.length >= TALL;
  return (
    inSpace ?? {
      look: hasStoreys(geometry)
        ? { width: isTall ? 1 : 3, colour: isTall ? 'var(--edge)' : FAINT }
        : { width: 6 },
      // Upright lanes name their own rows.
      naming: { only: geometry.line === 'span' ? only : [] },
      isFlat: true,
      room: roomFor(staged, kinds.length, isShaken),
    }
  );
}

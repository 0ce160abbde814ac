import type { JSX } from 'react';
import { type Geometry, sitesOf } from '../../structure/geometry';
import { siteLabel } from '../../structure/labels';
import { Drawing } from './drawing/Drawing';
import { displaced, layoutOf } from './drawing/layout';
import { SlotGrid } from './SlotGrid';
import { SlotRow } from './slots';
import { usePose } from './use-pose';

/** A frame low enough to show every floor's slots on the drawing. */
export function Building({ geometry }: { geometry: Geometry }): JSX.Element {
  const [pose, { scale, nodes }] = [usePose(), geometry];
  // Each floor, and the ground, is in the middle of a row.
  const layout = layoutOf(geometry, { margins: [0, 50 / (nodes.length + 1)], sway: 12, half: 36 });
  const { spots } = displaced(layout, pose.solid ?? pose.ghost);
  const rows = sitesOf(geometry).map((site, i) => (
    <SlotRow
      key={i}
      site={site}
      label={siteLabel({ scale }, site)}
      text={`${i + 1}`}
      shift={spots[i][0] - 50}
    />
  ));
  return (
    <SlotGrid className="building">
      <Drawing layout={layout} pose={pose} />
      {rows.reverse()}
    </SlotGrid>
  );
}

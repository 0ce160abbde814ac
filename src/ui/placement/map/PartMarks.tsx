// What the map draws of the structure's own parts: their names along a line, and how well each is known.
import type { JSX } from 'react';
import type { Load } from '../../../scenario/schema';
import { sitesOf } from '../../../structure/geometry';
import { QUANTITIES } from '../../../structure/quantities';
import { includesSite, siteKey } from '../../../structure/site';
import { percent, sentenceCase } from '../../controls/text';
import { At } from '../../stage/marks';
import { useScene } from '../../stage/scene';
import { type Chart, lanesIn } from './arrange';
import { rowName } from './lanes';
import type { Shades } from './shades';
import type { Known } from './words';

/** In pixels: between two rows' names, and what a lane needs for its title in full. */
const [LINE, TITLED] = [17, 74];
/** The same: a floor's band, and how far its figure moves up for a force's arrow. */
const [BAND, OVER_ARROW] = [24, 12];
const STRIDES = [1, 2, 5, 10, 20, 50, 100];

/** The title of each lane, and beside upright lanes the name of each row that has room. */
export function LaneLabels({ chart }: { chart: Chart }): JSX.Element | undefined {
  const scene = useScene();
  const lanes = lanesIn(scene, chart);
  if (!lanes) return undefined;
  const { geometry } = chart.staged;
  const { isUpright, step, pitch, size, end, spotOf } = lanes;
  const sites = sitesOf(geometry);
  const stride = STRIDES.find((one) => one * pitch >= LINE) ?? sites.length;
  const first = Number(!geometry.scale.continuous);
  const rows = isUpright ? sites.filter((_, i) => (i + first) % stride === 0) : [];
  return (
    <g className="lane-labels">
      {chart.kinds.map((kind, lane) => {
        const [x, y] = spotOf(sites[isUpright ? sites.length - 1 : 0], lane) ?? [0, 0];
        const { name, sensor } = QUANTITIES[kind];
        return isUpright ? (
          <text key={kind} x={x} y={Math.max(38, y - Math.max(size[1] / 2, 8) - 11)}>
            {step < TITLED ? sensor.code : sentenceCase(name)}
          </text>
        ) : (
          <text key={kind} className="row" x={Math.max(8, x - size[0] / 2)} y={y - size[1] / 2 - 8}>
            {sentenceCase(name)}
          </text>
        );
      })}
      {rows.map((site) => (
        <text key={siteKey(site)} className="row" x={end + 9} y={spotOf(site)?.[1]}>
          {rowName(geometry, site)}
        </text>
      ))}
    </g>
  );
}

interface KnownMarksProps {
  chart: Chart;
  loads: Load[];
  known: Known[];
  shades: Shades;
}

/** A band on each floor or length of a line. In space each has a disc, with the worst in front. */
export function KnownMarks({ chart, loads, known, shades }: KnownMarksProps): JSX.Element {
  const scene = useScene();
  const lanes = lanesIn(scene, chart);
  const { geometry, anchorOf } = chart.staged;
  const marks = known
    .toSorted((a, b) => a.error - b.error)
    .map(({ site, error }) => {
      const [key, style] = [siteKey(site), { fill: shades.colours[shades.binOf(error)] }];
      const spot = lanes?.spotOf(site);
      if (!lanes || !spot)
        return (
          <At key={key} site={anchorOf(site) ?? {}}>
            <circle r={Math.max(3, Math.min(8, scene.spacing / 8))} style={style} />
          </At>
        );
      const { isUpright, pitch, body } = lanes;
      const isApart = !geometry.scale.continuous && pitch >= LINE;
      const length = isApart ? Math.min(BAND, pitch - 3) : pitch + 0.5;
      const [along, thickness] = [spot[Number(isUpright)] - length / 2, body[1] - body[0]];
      const box = isUpright
        ? { x: body[0], y: along, width: thickness, height: length }
        : { x: along, y: body[0], width: length, height: thickness };
      return (
        <g key={key}>
          <rect {...box} rx={isApart ? 3 : 0} style={style} />
          {isApart && (
            <text x={body[0] - 6} y={spot[1] - (includesSite(loads, site) ? OVER_ARROW : 0)}>
              {percent(error)}
            </text>
          )}
        </g>
      );
    });
  return <g className="known">{marks}</g>;
}

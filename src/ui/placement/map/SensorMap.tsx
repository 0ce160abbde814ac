// The structure on its stage, with what a sensor would gain in each slot, and how well each part is known.
import { type JSX, useMemo, useState } from 'react';
import type { Sensor } from '../../../scenario/schema';
import { sameSite, siteOf } from '../../../structure/site';
import type { Staged } from '../../../structure/staged';
import { kindKnown } from '../../../studies/placement/map/known';
import { Notes } from '../../controls/Notes';
import { Stage } from '../../stage/Stage';
import { LoadMarks } from '../../stage/study-marks';
import { useFaultPlace } from '../../state/results';
import { useScenario, useStudy, useView } from '../../state/study';
import { pageRequest } from '../page-request';
import { usePreview } from '../preview';
import { type Action, actionOn, swapped, type Tool, toolsFor } from './actions';
import './map.css';
import { MapHeading } from './MapHeading';
import { MapLegend } from './MapLegend';
import { MapTools } from './MapTools';
import { KnownMarks, LaneLabels } from './PartMarks';
import { SlotMarks } from './SlotMarks';
import type { Slot } from './slots';
import { useDrawn } from './use-drawn';
import { type Move, useHand } from './use-hand';
import { useMap } from './use-map';
import { paintsMembers, useSetting } from './use-setting';
import { caveatOf, gainSentence, knownReadout, knownSentence, slotReadout } from './words';

const HINTS: Record<Tool, string> = {
  place: 'Click a slot to add a sensor. Drag one to move it, or click to remove it.',
  fix: 'Click a slot that the search must use. Click again to free it.',
  bar: 'Click a slot that the search must not use. Click again to free it.',
};

/** The study's, as they stand in the course of a drag. */
function useSensors(move?: Move): Sensor[] {
  const sensors = useStudy(({ scenario }) => scenario.sensors);
  return useMemo(() => (move ? swapped(sensors, move.from, move.to) : sensors), [sensors, move]);
}

export function SensorMap({ staged, isHeavy }: { staged: Staged; isHeavy: boolean }): JSX.Element {
  const [scenario, { map: choices = {} }, preview] = [useScenario(), useView(), usePreview()];
  const { geometry, wireframe, skeleton } = staged;
  const request = pageRequest(scenario);
  const [move, setMove] = useState<Move>();
  const sensors = useSensors(move);
  const { map, isCurrent, isBusy, task } = useMap(sensors, isHeavy);
  const drawn = useDrawn(staged, sensors, map, preview?.sensors);
  const { chart, loads, shown, offers, offer, best, known, shades } = drawn;

  const tools = toolsFor(scenario);
  // Either shading is of the study's own layout, and so says nothing of a preview.
  const shading = preview ? undefined : (choices.shading ?? 'gain');
  const tool = tools.find((one) => one === choices.tool) ?? tools.at(0);
  const act = (slot: Slot): Action | undefined => tool && actionOn(geometry, slot, tool, !offer);
  const { handles, pointed, attend } = useHand({
    ...drawn,
    actionOn: act,
    onAct: tool === 'place' ? preview?.close : undefined,
    onMove: tool === 'place' ? setMove : undefined,
  });

  const slot = move ? shown.find((one) => one.sensors.includes(move.to[0])) : pointed?.slot;
  const site = slot ? siteOf(slot.sensors[0]) : { member: pointed?.member };
  const part = shading === 'known' && known.find((one) => sameSite(one.site, site));
  const action = slot && pointed && !move && act(slot);
  const readout = [
    part && knownReadout(geometry, part),
    slot && slotReadout(geometry, slot, Boolean(request.catalogue ?? request.prices)),
    action && `${pointed.by === 'key' ? 'Press Enter' : 'Click'} to ${action.text}.`,
  ].filter(Boolean);

  const setting = useSetting(drawn, shading);
  const sentence =
    shading === 'gain'
      ? gainSentence(geometry, best, sensors.length === 0)
      : knownSentence(geometry, known);
  const showsGain = shading === 'gain';
  return (
    <section
      className="map"
      aria-label="Map of sensors"
      aria-busy={isBusy}
      data-current={isCurrent}
      data-previewing={preview !== undefined}
      onFocus={({ target }) => target.matches('.stage-drawing:focus-visible') && attend(true)}
      onBlur={() => attend(false)}
    >
      <MapHeading {...{ task, isHeavy, isBusy }} sentence={map && sentence} />
      <Stage
        {...{ wireframe, skeleton, handles }}
        label={`The ${geometry.subject}, with a slot for each sensor`}
        place={useFaultPlace()}
        {...setting}
        tools={<MapTools {...{ tools, tool, shading, offers, offer }} onShade={preview?.close} />}
      >
        {shading === 'known' && !paintsMembers(geometry) && (
          <KnownMarks {...{ chart, loads, known }} shades={shades.known} />
        )}
        <LoadMarks {...{ staged, loads }} />
        <LaneLabels chart={chart} />
        <SlotMarks
          {...{ chart, shown }}
          shades={showsGain ? shades.gain : undefined}
          best={showsGain ? best : undefined}
          pointed={slot}
        />
      </Stage>
      <p className="map-readout" aria-live="polite">
        {readout.length > 0 ? (
          readout.join(' ')
        ) : (
          <span className="help">{tool && HINTS[tool]}</span>
        )}
      </p>
      {map && (
        <>
          <MapLegend
            title={
              shading === 'gain'
                ? 'Less error with a sensor here'
                : `Error in ${kindKnown(geometry)}, of its peak`
            }
            shades={shades[shading ?? 'gain']}
            shown={shown}
          />
          <p className="help">{caveatOf(request, shading === 'known' ? 'spectra' : map.measure)}</p>
          <Notes notes={map.notes} />
        </>
      )}
    </section>
  );
}

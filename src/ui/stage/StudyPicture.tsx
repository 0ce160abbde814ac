import type { JSX } from 'react';
import type { Staged } from '../../structure/staged';
import type { Size } from '../../studies/present/drawing/camera';
import type { Selection } from '../../studies/present/drawing/scene';
import { accessTo } from '../state/embed';
import { usePlayback } from '../state/playback';
import { useFaultPlace } from '../state/results';
import { setView } from '../state/study';
import { Axes } from './marks';
import { Names } from './Names';
import { Picture } from './Picture';
import { StudyMarks, useNaming } from './study-marks';
import { useSway } from './use-staged';

const LABEL = 'The structure, with its loads and sensors';

function openStage(found?: Selection): void {
  if (!accessTo('views')) setView({ tab: 'stage', selected: found });
}

/** For the side panel. It sways with the play bar, and a click opens the stage at what was clicked. */
export function LivePicture({ staged }: { staged: Staged }): JSX.Element {
  const look = useSway(staged, usePlayback((state) => state.time) ?? undefined);
  return (
    <Picture
      {...staged}
      className="sketch"
      label={LABEL}
      look={{ ...look, thinned: true }}
      place={useFaultPlace()}
      onPick={openStage}
    >
      <StudyMarks staged={staged} />
    </Picture>
  );
}

const PRINTED: Size = [760, 400];

/** For a report or a file. */
export function PrintedPicture({ staged }: { staged: Staged }): JSX.Element {
  return (
    <Picture {...staged} className="printed" label={LABEL} size={PRINTED}>
      <Names {...useNaming(staged)} />
      <StudyMarks staged={staged} />
      <Axes />
    </Picture>
  );
}

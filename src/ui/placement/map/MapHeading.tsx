import type { JSX } from 'react';
import { ErrorNotice } from '../../controls/Notes';
import { Working } from '../../controls/Working';
import { useResults } from '../../state/results';
import { usePreview } from '../preview';
import { usePlacementSearch } from '../search';
import type { Mapping } from './use-map';

interface MapHeadingProps extends Pick<Mapping, 'task' | 'isBusy'> {
  isHeavy: boolean;
  /** Left out where there is no map. */
  sentence?: string;
}

/** The line over the map: what it shows, or why it shows nothing. */
export function MapHeading({ task, isBusy, isHeavy, sentence }: MapHeadingProps): JSX.Element {
  const [preview, search, study] = [
    usePreview(),
    usePlacementSearch(),
    useResults(({ error }) => error),
  ];
  const isAtRest = useResults(({ status }) => status !== 'running');
  if (preview)
    return (
      <p className="map-sentence previewing">
        {preview.label}, numbered.{' '}
        <button className="link" onClick={preview.close} hidden={!preview.close}>
          Back to your layout
        </button>
      </p>
    );
  // The cause is told once, and the study or the search may have told it.
  if (task.error && ![study, search.error].includes(task.error))
    return <ErrorNotice text={task.error} />;
  if (isHeavy && (task.status === 'idle' || task.status === 'cancelled'))
    return (
      <p className="map-sentence">
        {sentence
          ? 'The shading is that of before your change.'
          : 'So large a study takes a while to shade.'}{' '}
        <button className="link" disabled={!isAtRest} onClick={task.restart}>
          Shade the slots
        </button>
      </p>
    );
  return (
    <>
      {isHeavy && isBusy && <Working {...task} />}
      <p className="map-sentence">
        {sentence ??
          (isBusy ? 'Working out what each slot is worth…' : 'The slots cannot be shaded.')}
      </p>
    </>
  );
}

import { ask } from '../bridge/ask';
import { useStudy } from '../state/study';
import { download } from './download';

/** Large files take seconds to compress, so a worker does it. */
export async function saveStudyFile(): Promise<void> {
  const { scenario, files, view, lesson } = useStudy.getState();
  download('study.hindsight', await ask('files/studyFile', { scenario, files, view, lesson }));
}

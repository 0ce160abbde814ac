import { type JSX, lazy, Suspense } from 'react';
import { Guarded } from '../controls/Guarded';
import { useLessonList } from '../lessons/lesson-state';
import { Scores } from '../scoreboard/Scores';
import { MainSettings } from '../settings/MainSettings';
import { MoreSettings } from '../settings/MoreSettings';
import { useShownParts } from '../state/embed';
import { useStudy } from '../state/study';
import { StructurePanel } from '../structure/StructurePanel';
import { Verdict } from '../structure/Verdict';
import { useUploads } from '../uploads/uploads';
import { Views } from '../views/Views';
import { Boundary } from './Boundary';
import { Header } from './Header';
import { Headline } from './Headline';
import { Notices } from './Notices';

const LessonPanel = lazy(() => import('../lessons/LessonPanel'));
const UploadDialog = lazy(() => import('../uploads/UploadDialog'));

export function App(): JSX.Element {
  const listed = useLessonList((state) => state.listed);
  const inLesson = useStudy((state) => state.lesson !== undefined);
  const uploading = useUploads((state) => state.open);
  // A lesson may hide parts anywhere below.
  useShownParts();
  return (
    <>
      <Boundary>
        <Header />
      </Boundary>
      <main>
        <Boundary>
          <Headline />
        </Boundary>
        <div className="side">
          <StructurePanel />
          <MainSettings />
          <Guarded part="verdict">
            <Verdict />
          </Guarded>
          <MoreSettings />
        </div>
        <div className="centre">
          <Notices />
          <Boundary>
            <Views />
          </Boundary>
          <Scores />
        </div>
        <Boundary>
          <Suspense>{(listed || inLesson) && <LessonPanel />}</Suspense>
          <Suspense>{uploading && <UploadDialog />}</Suspense>
        </Boundary>
      </main>
    </>
  );
}

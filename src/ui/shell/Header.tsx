import { type JSX, lazy, Suspense, useState } from 'react';
import { PRESETS } from '../../scenario/presets';
import { Choice } from '../controls/Choice';
import { IconButton } from '../controls/Icon';
import { Menu } from '../controls/Menu';
import { useLessonList } from '../lessons/lesson-state';
import { isEmbedded } from '../state/embed';
import { exampleOf, titleOf } from '../state/example';
import { open, presetBundle, redo, undo, useScenario, useStudy } from '../state/study';
import { chooseTheme, useTheme } from '../state/theme';
import { chooseFiles } from '../uploads/uploads';

const DIALOGS = {
  Saved: lazy(() => import('./SavedDialog')),
  Export: lazy(() => import('../share/ExportDialog')),
  Share: lazy(() => import('../share/ShareDialog')),
};

function PresetChoice(): JSX.Element {
  const scenario = useScenario();
  const preset = exampleOf(scenario)?.id;
  const own = preset ? [] : [['', titleOf(scenario)] as const];
  return (
    <Choice<string>
      bare
      label="Example"
      value={preset ?? ''}
      options={[...own, ...PRESETS.map(({ id, title }) => [id, title] as const)]}
      onChange={(id) => open(presetBundle(id))}
    />
  );
}

function ThemeButton(): JSX.Element {
  const other = useTheme() === 'dark' ? 'light' : 'dark';
  return (
    <IconButton icon={other} label={`Use the ${other} theme`} onClick={() => chooseTheme(other)} />
  );
}

function Actions(): JSX.Element {
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const Dialog = dialog && DIALOGS[dialog];
  return (
    <nav aria-label="Study">
      <Menu label="Menu" className="unfolds">
        <button onClick={() => useLessonList.setState({ listed: true })}>Lessons</button>
        <button onClick={chooseFiles}>Open files</button>
        {(['Saved', 'Export', 'Share'] as const).map((name) => (
          <button key={name} onClick={() => setDialog(name)}>
            {name}
          </button>
        ))}
        <ThemeButton />
      </Menu>
      <Suspense>{Dialog && <Dialog onClose={() => setDialog(undefined)} />}</Suspense>
    </nav>
  );
}

export function Header(): JSX.Element {
  const canUndo = useStudy(({ past }) => past.length > 0);
  const canRedo = useStudy(({ future }) => future.length > 0);
  return (
    <header>
      <h1>
        <img src="icon.svg" alt="" width={24} height={24} />
        <span>Hindsight</span>
      </h1>
      {isEmbedded ? (
        <a href={location.href.split('&embed')[0]} target="_blank" rel="noreferrer">
          Open in the lab
        </a>
      ) : (
        <PresetChoice />
      )}
      <div className="header-tools">
        <IconButton icon="undo" label="Undo" disabled={!canUndo} onClick={undo} />
        <IconButton icon="redo" label="Redo" disabled={!canRedo} onClick={redo} />
      </div>
      {isEmbedded ? <ThemeButton /> : <Actions />}
    </header>
  );
}

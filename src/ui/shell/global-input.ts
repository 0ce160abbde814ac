import { isEmbedded } from '../state/embed';
import { redo, undo } from '../state/study';
import { addUploads } from '../uploads/uploads';
import { keepFocus } from './keep-focus';

function onShortcut(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  // A text field has an undo of its own, and a dialog hides what would be undone.
  const elsewhere = (event.target as Element).closest(
    'input[type=text], input[type=search], textarea, dialog',
  );
  if (!(event.ctrlKey || event.metaKey) || elsewhere || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) redo();
  else undo();
}

/** Undo from the keyboard, the focus, and files dropped anywhere. */
export function listenToPage(): void {
  addEventListener('keydown', onShortcut);
  keepFocus();
  if (isEmbedded) return;
  const highlight = (on: boolean): boolean => document.body.classList.toggle('dropping', on);
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener('dragleave', (event) => highlight(event.relatedTarget !== null));
  addEventListener('drop', (event) => {
    highlight(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void addUploads([...event.dataTransfer.files]);
  });
}

import {
  type CSSProperties,
  type JSX,
  type ReactNode,
  useEffect,
  useId,
  useRef,
  useState,
} from 'react';
import { createPortal } from 'react-dom';
import { GLOSSARY, type TermId } from './glossary';

/** Pixels. */
const [WIDTH, EDGE, ROOM_BELOW] = [300, 8, 170];
/** Long enough to move the pointer onto the explanation. */
const LINGER_MILLISECONDS = 150;

function placeBeside(word: HTMLElement): CSSProperties {
  const { left, top, bottom } = word.getBoundingClientRect();
  const width = Math.min(WIDTH, innerWidth - 2 * EDGE);
  return {
    width,
    left: Math.max(EDGE, Math.min(left, innerWidth - width - EDGE)),
    ...(innerHeight - bottom > ROOM_BELOW
      ? { top: bottom + 4 }
      : { bottom: innerHeight - top + 4 }),
  };
}

/** Words that explain themselves on hover, focus or tap. */
export function Hint({ text, children }: { text: string; children: ReactNode }): JSX.Element {
  const [word, setWord] = useState<HTMLElement>();
  const timer = useRef<number>(undefined);
  const id = useId();
  const stay = (): void => clearTimeout(timer.current);
  const show = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    stay();
    setWord(currentTarget);
  };
  const hide = (): void => setWord(undefined);
  const leave = ({ pointerType }: { pointerType: string }): void => {
    if (pointerType === 'mouse') timer.current = window.setTimeout(hide, LINGER_MILLISECONDS);
  };

  useEffect(() => {
    if (!word) return;
    const close = (): void => setWord(undefined);
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      close();
    };
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    addEventListener('keydown', onKeyDown, options);
    for (const type of ['wheel', 'touchmove', 'pointerdown'])
      addEventListener(type, close, options);
    return () => listening.abort();
  }, [word]);

  return (
    <>
      <span
        className="term"
        tabIndex={0}
        aria-describedby={word && id}
        onPointerEnter={show}
        onPointerLeave={leave}
        onFocus={show}
        onBlur={hide}
        // In a label, a tap would otherwise go on to its field.
        onClick={(event) => (event.preventDefault(), show(event))}
      >
        {children}
      </span>
      {word &&
        createPortal(
          <span
            id={id}
            className="tooltip"
            role="tooltip"
            style={placeBeside(word)}
            onPointerEnter={stay}
            onPointerLeave={leave}
          >
            {text}
          </span>,
          word.closest('dialog, main') ?? document.body,
        )}
    </>
  );
}

export function Term({ of, children }: { of: TermId; children?: ReactNode }): JSX.Element {
  return <Hint text={GLOSSARY[of].meaning}>{children ?? GLOSSARY[of].term}</Hint>;
}

const SPOTTED = Object.entries(GLOSSARY).filter(([, { spotted }]) => spotted);
const ANY_TERM = new RegExp(
  SPOTTED.map(([id, { spotted }]) => `(?<![\\w-])(?<${id}>${spotted})(?![\\w-])`).join('|'),
  'gi',
);

/** A sentence in which each term of the glossary explains itself, the first time that it comes. */
export function Explained({ text: given }: { text: string }): JSX.Element {
  const text = given.replace(/(?<=\d) %/g, '\u00a0%');
  const parts: ReactNode[] = [];
  const seen = new Set<string>();
  let end = 0;
  for (const { 0: words, index, groups = {} } of text.matchAll(ANY_TERM)) {
    const id = Object.keys(groups).find((name) => groups[name]) as TermId;
    if (seen.has(id)) continue;
    seen.add(id);
    parts.push(
      text.slice(end, index),
      <Term key={id} of={id}>
        {words}
      </Term>,
    );
    end = index + words.length;
  }
  return <>{[...parts, text.slice(end)]}</>;
}

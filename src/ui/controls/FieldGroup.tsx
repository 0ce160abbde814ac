// Fields that one button acts on. It never goes ahead on the old value of a field that shows another.
import {
  type ButtonHTMLAttributes,
  createContext,
  type JSX,
  type MouseEvent,
  type ReactNode,
  useContext,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { flushSync } from 'react-dom';

/** The labels of the fields whose text was refused. */
const Invalid = createContext<string[]>([]);
const ChangeInvalid = createContext<((change: (labels: string[]) => string[]) => void) | null>(
  null,
);

export function FieldGroup({ children }: { children: ReactNode }): JSX.Element {
  const [invalid, setInvalid] = useState<string[]>([]);
  return (
    <ChangeInvalid value={setInvalid}>
      <Invalid value={invalid}>{children}</Invalid>
    </ChangeInvalid>
  );
}

export const useInvalidFields = (): string[] => useContext(Invalid);

/** Tells the group that a field is in, if any, for as long as the field is invalid. */
export function useReportInvalid(label: string, isInvalid: boolean): void {
  const change = useContext(ChangeInvalid);
  useLayoutEffect(() => {
    if (!change || !isInvalid) return;
    change((labels) => [...labels, label]);
    return () => change((labels) => labels.toSpliced(labels.indexOf(label), 1));
  }, [change, label, isInvalid]);
}

/** The button that acts on its group's fields. In a form, it may submit instead of having `onClick`. */
export function GroupButton({
  onClick,
  disabled,
  ...button
}: { onClick?(): unknown } & ButtonHTMLAttributes<HTMLButtonElement>): JSX.Element {
  const invalid = useInvalidFields();
  const latest = useRef(onClick);
  useLayoutEffect(() => void (latest.current = onClick));
  const act = ({ currentTarget }: MouseEvent<HTMLButtonElement>): void => {
    // A field takes its text when it loses the focus, which a tap on a button need not cause.
    flushSync(() => currentTarget.focus());
    if (!currentTarget.disabled) latest.current?.();
  };
  return <button {...button} disabled={disabled || invalid.length > 0} onClick={act} />;
}

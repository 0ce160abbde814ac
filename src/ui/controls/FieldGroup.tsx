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

type Change = (update: (labels: string[]) => string[]) => void;

/** The labels of the fields whose text was refused. Outside a group, nothing changes them. */
const Invalid = createContext<[labels: string[], change?: Change]>([[]]);

export function FieldGroup({ children }: { children: ReactNode }): JSX.Element {
  const state = useState<string[]>([]);
  return <Invalid value={state}>{children}</Invalid>;
}

export const useInvalidFields = (): string[] => useContext(Invalid)[0];

/** Tells the group that a field is in, if any, for as long as the field is invalid. */
export function useReportInvalid(label: string, isInvalid: boolean): void {
  const [, change] = useContext(Invalid);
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

import { type JSX, type KeyboardEvent, useMemo, useState } from 'react';
import { InputError } from '../../errors';
import { excerpt } from '../../formats/text/excerpt';
import { Field, type FieldProps } from './Field';
import { matching, type NamedOption, optionNamed } from './name-search';
import { NameList } from './NameList';
import { PLAIN_INPUT, useTyped } from './use-typed';

interface NameFieldProps<Option> extends FieldProps {
  /** What the options are, as in "There is no node". */
  noun: string;
  /** The name that is shown, which may be that of no option. */
  value: string;
  options: readonly Option[];
  /** A few words beside an option's name. */
  describe(option: Option): string;
  /** Why a name that is no option's cannot be used, where there is more to say than that. */
  whyNot?(name: string): string | undefined;
  onChoose(option: Option): unknown;
}

const STEPS: Partial<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
};

/** One of any number of named things, which is typed or picked from a list that narrows as one types. */
export function NameField<Option extends NamedOption>(props: NameFieldProps<Option>): JSX.Element {
  const { noun, value, options, describe, whyNot, onChoose, ...field } = props;
  /** The index that the keys have reached, or −1. Undefined while the list is closed. */
  const [active, setActive] = useState<number>();
  const { text, error, type, discard, commit } = useTyped(field.label, value, (name) => {
    if (name === value) return;
    const option = optionNamed(options, name);
    if (option) return onChoose(option);
    if (name === '') throw new InputError(`Enter the name of a ${noun}.`);
    throw new InputError(whyNot?.(name) ?? `There is no ${noun} called ${excerpt(name)}.`);
  });
  const listed = useMemo(() => (text ? matching(options, text.trim()) : options), [options, text]);
  const isOpen = active !== undefined && listed.length > 0;
  const reached = isOpen ? listed[active] : undefined;

  const open = (): void => setActive(listed.findIndex(({ name }) => name === (text ?? value)));
  const finish = (option?: Option): void => {
    setActive(undefined);
    if (!option) return commit(text);
    discard();
    onChoose(option);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    if (step && isOpen) setActive(Math.max(0, Math.min(active + step, listed.length - 1)));
    else if (step) open();
    else if (event.key === 'Enter') finish(reached);
    else if (event.key === 'Escape' && isOpen) setActive(undefined);
    else if (event.key === 'Escape' && text !== undefined) discard();
    else return;
    event.preventDefault();
  };
  return (
    <Field {...field} error={error}>
      {(attributes) => (
        <>
          <input
            {...attributes}
            {...PLAIN_INPUT}
            role="combobox"
            autoCapitalize="off"
            placeholder={noun}
            aria-autocomplete="list"
            aria-expanded={isOpen}
            aria-controls={isOpen ? `${attributes.id}-list` : undefined}
            aria-activedescendant={reached && `${attributes.id}-${active}`}
            value={text ?? value}
            onChange={(event) => (type(event.target.value), setActive(-1))}
            onFocus={(event) => event.target.select()}
            onClick={() => (isOpen ? setActive(undefined) : open())}
            onBlur={() => finish()}
            onKeyDown={onKeyDown}
          />
          {isOpen && (
            <NameList<Option>
              fieldId={attributes.id}
              label={field.label}
              options={listed}
              {...{ active, describe }}
              onChoose={finish}
            />
          )}
        </>
      )}
    </Field>
  );
}

import type { JSX } from 'react';
import type { z } from 'zod';
import { kindOfStructure } from '../../../kinds';
import { Check } from '../../controls/Check';
import { type Bounds, NumberField } from '../../controls/NumberField';
import { edit, useScenario } from '../../state/study';
import { setTemplateField, TEMPLATE_FIELDS } from './templates';

function boundsOf(schema: z.ZodNumber): Bounds {
  const [least, most] = [schema.minValue ?? undefined, schema.maxValue ?? undefined];
  const lower = schema.safeParse(least).success ? { least } : { above: least };
  return { ...lower, most, whole: schema.format === 'safeint' };
}

/** Nothing, for a framework that is not made from a few numbers. */
export function TemplateFields(): JSX.Element[] {
  const { structure } = useScenario();
  const { shape } = kindOfStructure(structure).schema;
  return Object.entries(TEMPLATE_FIELDS[structure.kind] ?? {}).map(([name, field]) => {
    const value: number | boolean = Reflect.get(structure, name);
    const onChange = (changed: typeof value): boolean =>
      edit((draft) => setTemplateField(draft, name, changed));
    return typeof value === 'boolean' ? (
      <Check key={name} {...field} checked={value} onChange={onChange} />
    ) : (
      <NumberField
        key={name}
        {...field}
        {...boundsOf(shape[name].unwrap())}
        {...{ value, onChange }}
      />
    );
  });
}

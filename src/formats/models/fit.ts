// The `fit` of a JSON model, which version 3 adds.
import { z } from 'zod';
import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import type { FitRecord } from '../../structure/fit-record';
import { membersIn, PART_KINDS } from '../../structure/parts';
import { checkLength } from './points';

/** Far beyond what a calibration gives, and far within what can be computed with. */
const factor = z.number().min(1e-12).max(1e12);
const perMode = z.array(factor);

export const fitSchema = z.strictObject({
  variations: z
    .array(
      z.strictObject({
        stiffness: factor,
        mass: factor,
        frequencies: perMode,
        damping: factor,
        modeDamping: perMode,
        storeys: z.array(factor).optional(),
        bending: z.number().gt(-1).lt(1).optional(),
        parts: z
          .array(z.strictObject({ kind: z.enum(PART_KINDS), name: z.string(), factor }))
          .optional(),
      }),
    )
    .max(LIMITS.variations),
  channels: z.array(z.strictObject({ fingerprint: z.string(), first: z.int(), last: z.int() })),
  remarks: z.array(z.string()),
  massFactor: z.number().positive().optional(),
}) satisfies z.ZodType<FitRecord>;

export function checkVariations(fit: FitRecord | undefined, floors: number): void {
  fit?.variations.forEach(({ storeys }, i) =>
    checkLength(storeys, floors, `values in fit.variations[${i + 1}].storeys`, 'floor'),
  );
}

const namedMembers = z.object({
  members: z.array(
    z.object({ name: z.string(), section: z.string(), group: z.string().optional() }),
  ),
});

/** A framework whose members are faulty is refused later, for that. */
export function checkParts(fit: FitRecord | undefined, framework: object = { members: [] }): void {
  const list = namedMembers.safeParse(framework).data?.members;
  fit?.variations.forEach(({ parts = [] }, i) => {
    const lacking = list && parts.find((part) => membersIn({ list }, part).length === 0);
    if (!lacking) return;
    throw new InputError(
      `fit.variations[${i + 1}] changes the ${lacking.kind} ${lacking.name}, which the model does not have. Correct the name, or remove "fit".`,
    );
  });
}

export const SAVED_BARE =
  'This model was fitted, but saved without its uncertainty or a record of what it was fitted to. So the bands may be too narrow, and an in-sample score is not marked. To mend that, fit the original model again.';

/** Version 2 has only its description to show that it was fitted. */
export function notesOnFit(fit: FitRecord | undefined, description: string = ''): string[] {
  return fit?.remarks ?? (description.startsWith('The fit is applied') ? [SAVED_BARE] : []);
}

import { z } from 'zod';
import { sensorSchema } from './schema';

/** What the page shows of a study. A value that this release does not know falls back to the default. */
export const viewSchema = z.object({
  tab: z.string().max(40).optional().catch(undefined),
  /** The charted floor or point, and the charted load, from 1. */
  point: z.int().min(1).optional().catch(undefined),
  load: z.int().min(1).optional().catch(undefined),
  /** Seconds. */
  zoom: z.tuple([z.number(), z.number()]).optional().catch(undefined),
  bands: z.boolean().optional().catch(undefined),
  /** Charts each estimate less the truth. */
  errors: z.boolean().optional().catch(undefined),
  acceleration: z.boolean().optional().catch(undefined),
  /** The layouts that are pinned for comparison. */
  layouts: z.array(z.array(sensorSchema)).max(24).optional().catch(undefined),
  /** The preset that the study came from. */
  preset: z.string().max(40).optional().catch(undefined),
});

export type View = z.output<typeof viewSchema>;

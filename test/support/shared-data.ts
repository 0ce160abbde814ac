import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = resolve(import.meta.dirname, '../../../shared/data');

/** Real files live beside the checkout, because their terms do not let us ship them. */
export const hasSharedData = existsSync(folder);
export const sharedData = (name) => resolve(folder, name);

if (!hasSharedData) console.warn(`Skipping the tests on real files: ${folder} is absent.`);

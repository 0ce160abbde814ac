// The map of sensors on the opening study's frame, beside that study's charts.
import type { Browser } from '@playwright/test';
import { preset } from '../../src/index';
import { OPENING_PRESET } from '../../src/scenario/presets';
import { median } from '../../src/signals/statistics';
import { type Figures, times } from '../figures';
import { clicksInTurn, inBrowser, open, OPENING_SLOTS, timeRow, visit } from './driver';
import { clickToCharts, clickToStage } from './probes';

const MAP_DRAWN = '.map[data-current=true]';

/** Each click also has the study run again, and its layout measured for the curve, as a user's does. */
async function frameRows(browser: Browser, address: string): Promise<string[][]> {
  const mapped = await visit(browser, address, preset(OPENING_PRESET), { tab: 'placement' });
  await mapped.waitForSelector('.advice[data-status=done]');
  const [charts, map] = await clicksInTurn([
    { page: await open(browser, address), slots: OPENING_SLOTS, click: clickToCharts },
    { page: mapped, slots: OPENING_SLOTS, click: (target) => clickToStage(target, MAP_DRAWN) },
  ]);
  return [
    timeRow('Opening study, from a click to redrawn charts', charts),
    timeRow('The same click, to the map shaded again with 10 % doubt', map),
    ['The map over the charts', times(median(map) / median(charts))],
  ];
}

export const benchMap = (): Promise<Figures> => inBrowser([frameRows]);

import { mean, sum } from '../../linalg/vector';
import { best } from '../optimisers/bfgs';
import type { PlaceScore } from './score';

/** A place whose misfit is twice the best one's is this many units of log-likelihood behind it. */
const DOUBLED_MISFIT = 3;
/** Tempered units of log-likelihood: the lead that decides nothing, and the lead that decides all. */
export const TIE = 2;
const OUT_OF_REACH = 8;

/** Divides the differences in cost. A model that cannot explain the readings anywhere has less say. */
export const temperatureOf = ({ excess }: PlaceScore): number => 1 + excess / DOUBLED_MISFIT;

export const behind = ({ cost }: PlaceScore, leader: PlaceScore): number =>
  cost === leader.cost ? 0 : (cost - leader.cost) / temperatureOf(leader);

export const isRival = (score: PlaceScore, leader: PlaceScore): boolean =>
  behind(score, leader) < OUT_OF_REACH;

/**
 * Where the leader and another place both explain the readings down to the noise, a lead may only
 * mean that it soaks up more of that noise. So the lead counts for no more than z² / 2, where z
 * compares it with its scatter from group to group (Vuong's test).
 */
function beyondChance(score: PlaceScore, leader: PlaceScore): number {
  const [lead, own, ahead] = [behind(score, leader), score.byGroup, leader.byGroup];
  if (score.excess > 0 || leader.excess > 0 || !own || !ahead || !Number.isFinite(lead))
    return lead;
  const leads = own.map((cost, group) => cost - ahead[group]);
  const usual = mean(leads);
  const variance = sum(leads.map((one) => (one - usual) ** 2));
  return variance > 0 ? Math.min(lead, lead ** 2 / variance / 2) : lead;
}

export interface Standing {
  probability: number;
  /** Whether it is too close to the best to call, given the model's misfit. */
  tied: boolean;
  /** Whether it would be so even on a perfect model. */
  level: boolean;
}

/** Places that are level with the best share their probability evenly, so that noise picks no favourite. */
export function standingsOf(scores: PlaceScore[]): Standing[] {
  const leader = best(scores);
  const isLevel = ({ cost }: PlaceScore): boolean => !(cost - leader.cost >= TIE);
  const odds = (score: PlaceScore): number => Math.exp(-beyondChance(score, leader));
  const [shared, total] = [mean(scores.filter(isLevel).map(odds)), sum(scores.map(odds))];
  return scores.map((score) => ({
    probability: (isLevel(score) ? shared : odds(score)) / total,
    tied: beyondChance(score, leader) < TIE,
    level: isLevel(score),
  }));
}

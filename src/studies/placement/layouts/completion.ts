// Cheap ways to make a layout whole. An instrument that fills several slots may meet several fixed
// places at once, or take the room of several others.
import { groupedBy } from '../../../linalg/vector';
import { type Candidate, type Layout, overlaps } from './candidates';

type Seats = Candidate[][];

/** The seats, with their candidates in each order worth trying: by price, by price for each seat met, and by seats met. */
export function ordersOf(seats: Seats): Seats[] {
  const listings = groupedBy(seats.flat(), (one) => one);
  const met = (one: Candidate): number => listings.get(one)?.length ?? 0;
  if (seats.flat().every((one) => met(one) === 1)) return [seats];
  const by = (key: (one: Candidate) => number): Seats =>
    seats.map((seat) => seat.toSorted((a, b) => key(a) - key(b)));
  return [seats, by((one) => one.price / met(one)), by((one) => -met(one))];
}

/** With the first candidate that fits in each empty seat. */
export function seated(layout: Layout, seats: Seats): Layout {
  const whole = [...layout];
  for (const seat of seats) {
    if (seat.some((one) => whole.includes(one))) continue;
    const free = seat.find((one) => one.kept ?? !overlaps(whole, one));
    if (free) whole.push(free);
  }
  return whole;
}

/** With the cheapest candidates up to the count. They have so many `slots` between them. */
export function filled(layout: Layout, count: number, candidates: Layout, slots: number): Layout {
  const whole = [...layout];
  let spare = whole.reduce((left, one) => left - (one.slots.length - 1), slots - count);
  // First, only those that leave a slot for each that is still to come.
  for (const isSparing of [true, false]) {
    for (const candidate of candidates) {
      if (whole.length >= count) return whole;
      const extra = candidate.slots.length - 1;
      if ((isSparing && extra > Math.max(0, spare)) || overlaps(whole, candidate)) continue;
      whole.push(candidate);
      spare -= extra;
    }
  }
  return whole;
}

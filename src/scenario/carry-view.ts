// What is charted, pinned, pushed and selected follows a change of structure.
import { geometryOf, type StructureSpec } from '../kinds';
import { lastPosition } from '../structure/geometry';
import { moveBetween } from './move-between';
import { refitSensors } from './refit-sensors';
import { mapViewSites, type Move } from './sites';
import type { View } from './view';

/** Floors keep their numbers. A framework's places and a beam's are found again on the other structure. */
export function carriedView(
  view: View,
  before: StructureSpec,
  after: StructureSpec,
  move?: Move,
): View {
  if (before === after) return view;
  const [from, to] = [before, after].map(geometryOf);
  if (!from?.wireframe && !to?.wireframe) {
    if (!from?.scale.continuous || !to?.scale.continuous) return view;
    if (lastPosition(from) === lastPosition(to)) return view;
  }
  // A file's places cannot be matched with a framework's.
  if (!from || !to)
    return {
      ...view,
      ...{ point: undefined, layouts: undefined, selected: undefined },
      push: view.push && { ...view.push, position: undefined },
    };
  const moved = move ?? moveBetween(from, to);
  const layouts = view.layouts?.map((sensors) => refitSensors(sensors, from, to, moved));
  const selected = from.wireframe && view.selected;
  return mapViewSites({ ...view, layouts, selected }, [from, to], moved);
}

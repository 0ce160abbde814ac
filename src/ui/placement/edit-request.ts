import type { PlacementRequest } from '../../scenario/placement';
import { edit, useScenario, useView } from '../state/study';
import { pageRequest } from './page-request';

/** As the page takes it, with what it assumes. */
export const useRequest = (): ReturnType<typeof pageRequest> =>
  pageRequest(useScenario(), useView());

export const setRequest = (changes: PlacementRequest): boolean =>
  edit((draft) => (draft.placement = { ...draft.placement, ...changes }));

export const orNothing = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);

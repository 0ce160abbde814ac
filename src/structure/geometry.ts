// What a structure looks like, and what its places are called. It is plain data, which the page draws.
import { range } from '../linalg/vector';
import { evenSample } from '../signals/thin';
import { isForce, type LoadSite, positionOf, sameSite, type Site } from './site';

/** How the sites of a structure are written and named. */
export interface Scale {
  /** Whether they are metres, and may lie between the nodes. Otherwise they count the nodes from 1. */
  continuous: boolean;
  /** As in "on floor 3". */
  noun: string;
  preposition: string;
  /** Of a field that takes a position. */
  title: string;
}

export const POINTS: Scale = {
  continuous: false,
  noun: 'point',
  preposition: 'at',
  title: 'Point',
};

export interface GeometryNode {
  site: Site;
  /** x, y and z, with z up. Without them, the nodes are drawn one above another. */
  coordinates?: number[];
}

/** It joins two nodes, by their indices. A storey may start from the ground, which is −1. */
export interface Member {
  from: number;
  to: number;
  kind: 'storey' | 'beam';
}

export interface Support {
  site: Site;
  kind: 'clamped' | 'pinned';
}

export interface Geometry {
  scale: Scale;
  /** As in "This tower shook". */
  subject: string;
  /** The places at which motion is scored, drawn and exported, in order of position. */
  nodes: GeometryNode[];
  /** One for each node, where a file gave them. */
  names?: string[];
  members: Member[];
  supports: Support[];
  masses: Site[];
  /** What the nodes follow one another along. Left out where their order says nothing. */
  line?: 'height' | 'span';
  /** Of storeys, in metres. */
  heights?: number[];
}

/** Points about which nothing more is known. */
export function pointGeometry(count: number, coordinates?: number[][], names?: string[]): Geometry {
  const nodes = range(count).map((i) => ({ site: { at: i + 1 }, coordinates: coordinates?.[i] }));
  return {
    scale: POINTS,
    subject: 'structure',
    nodes,
    names,
    members: [],
    supports: [],
    masses: [],
  };
}

export const hasStoreys = ({ members }: Geometry): boolean => members[0]?.kind === 'storey';

type Nodes = Pick<Geometry, 'nodes'>;

export const sitesOf = ({ nodes }: Nodes): Site[] => nodes.map(({ site }) => site);
export const lastPosition = ({ nodes }: Nodes): number => positionOf(nodes[nodes.length - 1].site);

/** The inverse of `positionOf`. */
export function siteAt<At>({ scale }: Pick<Geometry, 'scale'>, position: At): Site<At> {
  return scale.continuous && typeof position === 'number' ? { x: position } : { at: position };
}

/** The positions that a site may have. */
export function boundsOf(geometry: Geometry): { whole: boolean; least: number; most: number } {
  const whole = !geometry.scale.continuous;
  return { whole, least: Number(whole), most: lastPosition(geometry) };
}

export function hasSite(geometry: Geometry, site: LoadSite): boolean {
  if (!isForce(site)) return true;
  const [{ whole, least, most }, position] = [boundsOf(geometry), positionOf<number>(site)];
  const isWritten = sameSite(siteAt(geometry, position), site) && (!whole || position % 1 === 0);
  return isWritten && position >= least && position <= most;
}

/** At most `most` of the nodes, evenly, with the members that join them. */
export function thinnedGeometry(geometry: Geometry, most: number): Geometry {
  const { nodes, members } = geometry;
  if (nodes.length <= most) return geometry;
  const kept = (index: number): number => Math.floor((index * (most - 1)) / (nodes.length - 1));
  const joined = members.map(({ from, to, kind }) => ({ from: kept(from), to: kept(to), kind }));
  return {
    ...geometry,
    nodes: evenSample(nodes, most),
    members: joined.filter(({ from, to }) => from !== to),
  };
}

// What a structure looks like, and what its places are called. It is plain data, which the page draws.
import { range } from '../linalg/vector';
import { evenSample } from '../signals/thin';
import { separation, type Vector } from './direction';
import {
  distanceBetween,
  isPointForce,
  type LoadSite,
  positionOf,
  sameSite,
  type Site,
  siteKey,
  siteOf,
} from './site';
import { coordinatesOf, jointAt, memberAt, type Wireframe } from './wireframe';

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
  /** Of an uploaded point: the unit vector along which it moves, or zeros for a rotation. */
  axis?: Vector;
  /** Of an uploaded point: the name of its place, which points in other directions share. */
  joint?: string;
}

/** It joins two nodes, by their indices. A storey may start from the ground, which is −1. */
export interface Member {
  from: number;
  to: number;
  kind: 'storey' | 'beam';
}

export interface Support {
  site: Site;
  kind: 'clamped' | 'pinned' | 'spring';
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
  /**
   * Of a framework, in the place of `members`, `supports` and `masses`. Its `nodes` are then its
   * points: each direction in which each joint is free to move.
   */
  wireframe?: Wireframe;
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

/** Whether it can stand on the stage: a framework, a beam, or points that have coordinates. */
export const hasShape = (geometry: Geometry): boolean =>
  Boolean(geometry.wireframe ?? (!hasStoreys(geometry) && geometry.nodes[1]?.coordinates));

/** Whether its shape is more than one line, so that only the stage's drawing will do. */
export const isSpatial = (geometry: Geometry): boolean => hasShape(geometry) && !geometry.line;

type Nodes = Pick<Geometry, 'nodes' | 'wireframe'>;

export const sitesOf = ({ nodes }: Nodes): Site[] => nodes.map(({ site }) => site);
export const lastPosition = ({ nodes, wireframe }: Nodes): number =>
  wireframe ? nodes.length : positionOf(nodes[nodes.length - 1].site);

/** What it takes to read a bare position. */
export type Positions = Pick<Geometry, 'scale'> & Partial<Nodes>;

/** The inverse of `positionIn`. */
export function siteAt<At>({ scale, nodes, wireframe }: Positions, position: At): Site<At> {
  if (typeof position !== 'number') return { at: position };
  const named = wireframe && (nodes?.[position - 1]?.site as Site<At> | undefined);
  return named ?? (scale.continuous ? { x: position } : { at: position });
}

const pointNumbers = new WeakMap<GeometryNode[], Map<string, number>>();

/** A site as one number. On a framework that counts its points from 1, and is 0 for any other site. */
export function positionIn({ nodes = [], wireframe }: Partial<Nodes>, site: Site): number {
  if (!wireframe) return positionOf(site);
  if (!pointNumbers.has(nodes))
    pointNumbers.set(nodes, new Map(nodes.map((node, i) => [siteKey(node.site), i + 1])));
  return pointNumbers.get(nodes)?.get(siteKey(siteOf(site))) ?? 0;
}

/** In metres on a framework or a beam, and otherwise in floors or points. */
export function distanceIn({ wireframe }: Partial<Nodes>, a: Site, b: Site): number {
  if (!wireframe) return distanceBetween(a, b);
  const [from, to] = [a, b].map((site) => coordinatesOf(wireframe, siteOf(site)));
  return from && to ? separation(from, to) : Infinity;
}

/** The positions that a site may have. */
export function boundsOf(geometry: Geometry): { whole: boolean; least: number; most: number } {
  const whole = !geometry.scale.continuous;
  return { whole, least: Number(whole), most: lastPosition(geometry) };
}

export function hasSite(geometry: Geometry, site: LoadSite): boolean {
  if (!isPointForce(site)) return true;
  const { wireframe } = geometry;
  if (wireframe) return (jointAt(wireframe, site) ?? memberAt(wireframe, site)) !== undefined;
  const [{ whole, least, most }, position] = [boundsOf(geometry), positionOf<number>(site)];
  const isWritten = sameSite(siteAt(geometry, position), site) && (!whole || position % 1 === 0);
  return isWritten && position >= least && position <= most;
}

/** At most `most` of the nodes, evenly, with the members that join them. A framework stays whole. */
export function thinnedGeometry(geometry: Geometry, most: number): Geometry {
  const { nodes, members } = geometry;
  if (nodes.length <= most || geometry.wireframe) return geometry;
  const kept = (index: number): number => Math.floor((index * (most - 1)) / (nodes.length - 1));
  const joined = members.map(({ from, to, kind }) => ({ from: kept(from), to: kept(to), kind }));
  return {
    ...geometry,
    nodes: evenSample(nodes, most),
    members: joined.filter(({ from, to }) => from !== to),
  };
}

// A member's properties, from its own row, its section's and its material's.
import { excerpt } from '../../text/excerpt';
import {
  columnIn,
  compact,
  entriesOf,
  type Entry,
  nameIn,
  numberIn,
  refuse,
  resolverOf,
  sizeIn,
  textIn,
} from './entries';
import type { Table, Tables } from './find';
import type { Field } from './headings';

/** In SI units. */
export interface TabledSection {
  modulus: number;
  area: number;
  density?: number;
  inertia?: number;
  weakInertia?: number;
  torsion?: number;
  shearModulus?: number;
  fibre?: number;
  weakFibre?: number;
}

export type Properties = Partial<TabledSection> & { massPerLength?: number; poisson?: number };

/** No solid that is built with is as soft, so a bare modulus below this is in MPa or GPa. */
const LEAST_MODULUS = 1e7;

/** Programs differ on what Ix, Iy and Iz mean. Of the two for bending, the larger is for the upright plane. */
function inertiaColumns(
  table: Table,
  notes: Set<string>,
): Record<'inertia' | 'weakInertia' | 'torsion', Field> {
  const lettered = (['Ix', 'Iy', 'Iz'] as const).filter((field) => columnIn(table, field));
  const torsion = lettered.length === 3 && !columnIn(table, 'torsion') ? 'Ix' : 'torsion';
  const [first = 'inertia', second = 'weak inertia']: Field[] = lettered.slice(-2);
  if (lettered.length === 0) return { inertia: first, weakInertia: second, torsion };
  if (columnIn(table, 'inertia'))
    refuse({ table, row: table.header }, `both I and ${first} may be the inertia. Keep only one.`);
  const total = (field: Field): number =>
    table.rows.reduce((sum, row) => sum + (sizeIn({ table, row }, field) ?? 0), 0);
  const [inertia, weakInertia] =
    lettered.length > 1 && total(second) > total(first) ? [second, first] : [first, second];
  if (lettered.length > 1)
    notes.add(
      `${inertia} was taken for bending in the upright plane, and ${weakInertia} for bending sideways${torsion === 'Ix' ? ', and Ix for torsion' : ''}. To choose, head the columns "inertia" and "weak inertia".`,
    );
  return { inertia, weakInertia, torsion };
}

export interface Catalogue {
  /** Of each section, with its material's. */
  sections: Map<string, Properties>;
  /** The section that a member's row names, or the only one there is. */
  sectionOf(member: Entry): string | undefined;
  /** What the row itself gives, with its material's. */
  propertiesIn(entry: Entry): Properties;
}

export function catalogueOf(found: Tables, notes: Set<string>): Catalogue {
  const inertias = new Map(found.tables.map((table) => [table, inertiaColumns(table, notes)]));

  function ownIn(entry: Entry): Properties {
    const { inertia, weakInertia, torsion } = inertias.get(entry.table) as ReturnType<
      typeof inertiaColumns
    >;
    const modulus = sizeIn(entry, 'modulus');
    if (modulus && modulus < LEAST_MODULUS && columnIn(entry.table, 'modulus')?.unit === '')
      refuse(
        entry,
        `the modulus is ${modulus}, which is too small to be in Pa. Put its unit in the heading, as in "E (GPa)".`,
      );
    const poisson = numberIn(entry, "Poisson's ratio");
    if (poisson !== undefined && (poisson <= -1 || poisson > 0.5))
      refuse(entry, `Poisson's ratio is ${poisson}. It must be above −1, and at most 0.5.`);
    return compact({
      modulus,
      area: sizeIn(entry, 'area'),
      density: sizeIn(entry, 'density'),
      inertia: sizeIn(entry, inertia),
      weakInertia: sizeIn(entry, weakInertia),
      torsion: sizeIn(entry, torsion),
      shearModulus: sizeIn(entry, 'shear modulus'),
      fibre: sizeIn(entry, 'fibre'),
      weakFibre: sizeIn(entry, 'weak fibre'),
      massPerLength: sizeIn(entry, 'mass per length'),
      poisson,
    });
  }

  function listOf(
    noun: 'section' | 'material',
    read: (entry: Entry) => Properties,
  ): Map<string, Properties> {
    const list = new Map<string, Properties>();
    for (const entry of entriesOf(found, `${noun}s`)) {
      const name = nameIn(entry, 'name', `the ${noun}'s name`);
      if (list.has(name))
        refuse(entry, `another ${noun} is called ${excerpt(name)} too. Give each its own name.`);
      list.set(name, read(entry));
    }
    return list;
  }

  /** The one that a row names. Where no table has a column for that, it is the only one there is. */
  function chooser(
    noun: 'section' | 'material',
    list: Map<string, Properties>,
  ): Catalogue['sectionOf'] {
    const resolve = resolverOf([...list.keys()]);
    const [only] =
      list.size === 1 && !found.tables.some((one) => columnIn(one, noun)) ? list.keys() : [];
    if (only !== undefined) notes.add(`Every member was given the one ${noun}, ${excerpt(only)}.`);
    return (entry) =>
      textIn(entry, noun) === undefined ? only : resolve(nameIn(entry, noun, `the ${noun}`));
  }

  const materials = listOf('material', ownIn);
  const materialOf = chooser('material', materials);
  function propertiesIn(entry: Entry): Properties {
    const [name, own] = [materialOf(entry), ownIn(entry)];
    if (name === undefined) return own;
    if (
      !materials.has(name) &&
      !own.modulus &&
      (materials.size > 0 || entry.table.kind === 'sections')
    )
      refuse(
        entry,
        `there is no material called ${excerpt(name)}. Add a table with "material, E (GPa), density (kg/m3)".`,
      );
    // A material that is merely assumed must not override what a member's section says.
    const isAssumed =
      textIn(entry, 'material') === undefined &&
      entry.table.kind === 'members' &&
      sections.size > 0;
    return { ...(!isAssumed && materials.get(name)), ...own };
  }
  const sections = listOf('section', propertiesIn);
  return { sections, sectionOf: chooser('section', sections), propertiesIn };
}

/** What it lacks, if it is not whole. */
export function sectionFrom(properties: Properties): TabledSection | 'modulus' | 'area' {
  const { modulus, area, massPerLength, poisson, ...rest } = properties;
  if (!modulus || !area) return modulus ? 'area' : 'modulus';
  return compact({
    modulus,
    area,
    ...rest,
    density: massPerLength ? massPerLength / area : rest.density,
    shearModulus:
      rest.shearModulus ?? (poisson === undefined ? poisson : modulus / (2 + 2 * poisson)),
  });
}

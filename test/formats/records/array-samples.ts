// Small MATLAB and NumPy files.
import { zipSync } from 'fflate';

export const doubles = (values) => Buffer.from(Float64Array.from(values).buffer);
const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);

export function npy(values, shape = [values.length], type = '<f8') {
  const header = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape},)}`.padEnd(118);
  const data = Buffer.isBuffer(values) ? values : doubles(values);
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\0\x76\0${header}`, 'latin1'), data]);
}

export const npz = (arrays) =>
  zipSync(Object.fromEntries(Object.entries(arrays).map(([key, a]) => [`${key}.npy`, a])), {
    level: 0,
  });

export const rowInMatlab4 = (name, values) =>
  Buffer.concat([
    words(0, 1, values.length, 0, name.length + 1),
    Buffer.from(`${name}\0`),
    doubles(values),
  ]);

const element = (type, data) =>
  Buffer.concat([words(type, data.length), data, Buffer.alloc(-data.length & 7)]);
const array = (kind, length, name, ...parts) =>
  element(
    14,
    Buffer.concat([
      element(6, words(kind, 0)),
      element(5, words(length, 1)),
      element(1, Buffer.from(name)),
      ...parts,
    ]),
  );

/** Version 5, with a struct of vectors for each key. */
export function matStructs(structs) {
  const variables = Object.entries(structs).map(([name, fields]) => {
    const names = Object.keys(fields).map((field) => field.padEnd(16, '\0'));
    const vectors = Object.values(fields).map((values) =>
      array(6, values.length, '', element(9, doubles(values))),
    );
    return array(
      2,
      1,
      name,
      element(5, words(16)),
      element(1, Buffer.from(names.join(''))),
      ...vectors,
    );
  });
  return Buffer.concat([Buffer.from(`${'MATLAB 5.0 MAT-file'.padEnd(124)}\0\x01IM`), ...variables]);
}

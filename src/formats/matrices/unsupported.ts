import { hasSignature } from './binary';
import type { Source } from './types';

const HDF5 = '\x89HDF\r\n';

/** For matrix files that are known but not read: how to save them again. Null for any other. */
export function adviceOnUnsupported({ bytes, text }: Source): string | null {
  const head = text.slice(0, 4096);
  if (hasSignature(bytes, 'MATLAB 7.3') || hasSignature(bytes, HDF5, 512)) {
    return (
      'MATLAB version 7.3 files are not read. Load the file in MATLAB, and save it again with ' +
      "save('model.mat', 'M', 'K', '-v7')."
    );
  }
  if (hasSignature(bytes, HDF5)) {
    return 'HDF5 files are not read. Save the matrices as .npz, Matrix Market, or .mat with -v7.';
  }
  if (/^# name: .*\n# type: /m.test(head) || hasSignature(bytes, 'Octave-1-')) {
    return "Octave's own format is not read. Save again with save('-v7', 'model.mat', 'M', 'K').";
  }
  if (/^\*(?:USER ELEMENT|MATRIX *, *TYPE)/im.test(head)) {
    return (
      'This holds Abaqus element or substructure matrices. Export the assembled ones, with ' +
      '*MATRIX GENERATE and *MATRIX OUTPUT.'
    );
  }
  return null;
}

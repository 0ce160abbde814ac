// Formats that are known but not read, each with a way to convert it.
import { InputError } from '../errors';
import { hasSignature, readNumbers } from './matrices/binary';
import type { Source } from './source';
import { isZip, membersOf } from './zip';

interface Unsupported {
  /** `head` is the file's first characters, a byte to each if it is binary. */
  matches(head: string, bytes: Uint8Array): boolean;
  advice: string;
}

const HDF5 = '\x89HDF\r\n';
const WITH_OBSPY =
  'Convert it with ObsPy: for each trace, remove the response, and save trace.times() and ' +
  'trace.data as the columns of a CSV file.';

const starts =
  (...signatures: string[]): Unsupported['matches'] =>
  (_, bytes) =>
    signatures.some((signature) => hasSignature(bytes, signature));

const reads =
  (pattern: RegExp): Unsupported['matches'] =>
  (head) =>
    pattern.test(head);

const holdsPart =
  (pattern: RegExp): Unsupported['matches'] =>
  (_, bytes) =>
    isZip(bytes) && membersOf(bytes).some(({ name }) => pattern.test(name));

/** Tests the 32-bit integers from `offset` on, in either byte order. */
const hasWords =
  (offset: number, test: (words: Float64Array) => boolean): Unsupported['matches'] =>
  (_, bytes) =>
    [true, false].some((little) =>
      test(readNumbers(bytes.subarray(offset, offset + 32), 'i4', little)),
    );

const isBinarySac = hasWords(304, ([version, , , count]) => [6, 7].includes(version) && count > 0);

/** Fourteen lines of five reals, eight of five integers, and then names. */
function isTextSac(head: string): boolean {
  const lines = head.split('\n', 30).map((line) => line.trim().split(/\s+/));
  return (
    lines.length === 30 &&
    lines.slice(0, 22).every((words) => words.length === 5) &&
    /^[67]$/.test(lines[15][1]) &&
    lines.slice(14).flat().includes('-12345')
  );
}

const UNSUPPORTED: Unsupported[] = [
  {
    matches: (_, bytes) => hasSignature(bytes, 'MATLAB 7.3') || hasSignature(bytes, HDF5, 512),
    advice:
      'MATLAB version 7.3 files are not read. Load the file in MATLAB, and save it again with ' +
      "save('model.mat', 'M', 'K', '-v7').",
  },
  {
    matches: starts(HDF5),
    advice: 'HDF5 files are not read. Save the arrays as .npz, Matrix Market, or .mat with -v7.',
  },
  {
    matches: reads(/^# name: .*\n# type: |^Octave-1-/m),
    advice: "Octave's own format is not read. Save again with save('-v7', 'model.mat', 'M', 'K').",
  },
  {
    matches: reads(/^\*(?:USER ELEMENT|MATRIX *, *TYPE)/im),
    advice:
      'This holds Abaqus element or substructure matrices. Export the assembled ones, with ' +
      '*MATRIX GENERATE and *MATRIX OUTPUT.',
  },
  {
    // A Fortran record has its length before and after it.
    matches: hasWords(0, (words) => words[0] === 24 && words[7] === 24),
    advice:
      'Binary Nastran OP4 files are not read. Write the matrices as text, with FORM=FORMATTED in ' +
      'the ASSIGN OUTPUT4 statement, or punch them as DMIG.',
  },
  {
    matches: hasWords(
      0,
      ([before, words, after, next]) => before === 4 && after === 4 && next === 4 * words,
    ),
    advice:
      'Nastran OP2 files are not read. Punch the matrices as DMIG, with PARAM,EXTOUT,DMIGPCH.',
  },
  {
    matches: starts('\xd0\xcf\x11\xe0'),
    advice: 'This is an old xls workbook, or one with a password. Save it as plain xlsx or CSV.',
  },
  {
    matches: holdsPart(/^xl\/workbook\.bin$/),
    advice: 'Binary xlsb workbooks are not read. Save the sheet as xlsx or CSV.',
  },
  {
    matches: holdsPart(/^META-INF\/manifest\.xml$/),
    advice: 'OpenDocument files, such as ods, are not read. Save the sheet as xlsx or CSV.',
  },
  {
    matches: reads(
      /^\s*(?:un)?corrected accelerogram.*(?:GNS Science|GeoNet|Geological (?:and|&) Nuclear)/i,
    ),
    advice:
      "GeoNet's V1A and V2A files are not read. Convert the record with USGS gmprocess, or save " +
      'each component as a column of a CSV file, under a line such as "dt = 0.005".',
  },
  {
    matches: reads(/^\s*uncorrected accelerogram data/i),
    advice:
      'CSMIP V1 files, of uncorrected acceleration, are not read. Use the V2 file of the same ' +
      'record, or download it in the COSMOS format.',
  },
  {
    matches: reads(/^\s*response and fourier amplitude spectra/i),
    advice: 'This is a CSMIP V3 file, which holds spectra. Use the V2 file of the same record.',
  },
  {
    matches: reads(/^\* VOL1DS/),
    advice: "BHRC's V1 files are not read. Convert the record to CSV with USGS gmprocess.",
  },
  {
    matches: (head) => /^TDS[mh]/.test(head) && head.includes('\0'),
    advice:
      'LabVIEW TDMS files are not read. Export the channels as .lvm or CSV, from LabVIEW or with ' +
      "the npTDMS package: TdmsFile.read(path).as_dataframe(time_index=True).to_csv('data.csv').",
  },
  {
    matches: (head, bytes) =>
      hasSignature(bytes, 'MS\x03') ||
      /^000001V[ *]0(?:0[58]|10)/.test(head) ||
      (/^[\d \0]{6}[DRQM][ \0]/.test(head) && head.slice(20, 64).includes('\0')),
    advice: `miniSEED and SEED files are not read. ${WITH_OBSPY}`,
  },
  {
    // The header's version is 6 or 7, and -12345 stands for each value that it does not give.
    matches: (head, bytes) =>
      (isBinarySac(head, bytes) && head.slice(440, 632).includes('-12345')) || isTextSac(head),
    advice: `SAC files are not read. ${WITH_OBSPY}`,
  },
  {
    matches: (_, bytes) => bytes[0] === 1 && hasSignature(bytes, 'KMI', 16),
    advice: `Kinemetrics EVT files are not read. ${WITH_OBSPY}`,
  },
  {
    matches: reads(/^RIF[FX][\s\S]{4}WAVE/),
    advice:
      'WAV files are not read, since they give no unit. Scale the samples, and save them as CSV ' +
      'or with numpy.savez.',
  },
  {
    matches: starts('MULTI_STREAM_FILE'),
    advice: 'Dewesoft data files are not read. Export the channels as UFF, MATLAB or text.',
  },
  {
    matches: (head) => /^(?:MDF {5}|UnFinMF )\d\.\d/.test(head) && head.includes('\0'),
    advice: 'ASAM MDF files are not read. Export the channels as CSV, as the asammdf package can.',
  },
  {
    matches: starts('|CF,2,'),
    advice: 'imc FAMOS files are not read. Export the channels as CSV or MATLAB.',
  },
  {
    matches: starts('"TOB1"', '"TOB2"', '"TOB3"'),
    advice: "Campbell's binary TOB files are not read. Convert the table to TOA5 with CardConvert.",
  },
  {
    matches: (head) => head.startsWith('PAR1') && head.includes('\0'),
    advice:
      "Parquet files are not read. Convert with pandas.read_parquet(path).to_csv('data.csv').",
  },
  {
    matches: (head, bytes) =>
      starts('\x1f\x8b', '7z\xbc\xaf', 'Rar!\x1a', '\xfd7zXZ')(head, bytes) ||
      /^BZh\d1AY/.test(head) ||
      (hasSignature(bytes, 'ustar', 257) && head.includes('\0')),
    advice:
      'This is a gzip, tar, 7z, rar, xz or bzip2 archive. Unpack it: only zip is read as it is.',
  },
  {
    matches: starts('%PDF-'),
    advice: 'This is a PDF document. Use the data file that it describes.',
  },
  {
    matches: reads(/^\s*<(?:\?xml|!doctype|html|svg)\b/i),
    advice:
      'This is a web page or XML, not a record. If it was downloaded, fetch the data file itself.',
  },
];

export function refuseUnsupported({ head, bytes }: Source): void {
  const known = UNSUPPORTED.find(({ matches }) => matches(head, bytes));
  if (known) throw new InputError(known.advice);
}

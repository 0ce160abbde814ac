import { gzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { identifyFile } from '../../src/formats/identify';
import { readMatrices } from '../../src/formats/matrices';
import { readModel } from '../../src/formats/models';
import { readRecording } from '../../src/formats/recording';

const binary = (start) => Buffer.from(start.padEnd(700, '\0\x01'), 'latin1');
const words = (...values) => Buffer.from(Int32Array.from(values).buffer).toString('latin1');
const row = (...values) => `${values.map((value) => `${value}`.padStart(15)).join('')}\n`;

it.each([
  ['GeoNet', 'Corrected accelerogram 20200101_000000_XYZ_20 GNS Science\n1 2 3\n', /gmprocess/],
  ['GeoNet', 'Uncorrected accelerogram X1 Institute of Geological and Nuclear Sciences\n', /CSV/],
  ['CSMIP V1', 'UNCORRECTED ACCELEROGRAM DATA      PROCESSED: 1/2/03\n1 2 3\n', /V2/],
  ['CSMIP V3', 'Response and Fourier amplitude spectra\nCorrected accelerogram Chan 1\n', /V2/],
  ['TDMS', binary('TDSm\x0e\0\0\0'), /npTDMS/],
  ['miniSEED', binary('000001D XYZ    HNEXX'), /ObsPy/],
  ['miniSEED', binary('MS\x03'), /ObsPy/],
  [
    'SAC',
    binary(`${words(...Array(76).fill(1), 6, 0, 0, 100).padEnd(440, '\0')}-12345  `),
    /ObsPy/,
  ],
  [
    'SAC',
    row(0.01, -12345, -12345, 1, 0).repeat(14) +
      row(-12345, 6, 0, 0, 100).repeat(8) +
      'XYZ -12345\n'.repeat(9),
    /ObsPy/,
  ],
  ['OP4', binary(words(24, 3, 3, 6, 2, 75, 32, 24)), /FORMATTED/],
  ['OP2', binary(words(4, 3, 4, 12)), /DMIG/],
  ['xls', binary('\xd0\xcf\x11\xe0'), /xlsx/],
  ['ods', zipSync({ 'META-INF/manifest.xml': Uint8Array.of(1) }), /xlsx/],
  ['gzip', gzipSync(Buffer.from('1\n2\n')), /Unpack/],
  ['WAV', binary('RIFF\0\0\0\0WAVE'), /CSV/],
])('refuses %s by name, with a way out', async (name, content, advice) => {
  for (const read of [identifyFile, readRecording, readMatrices, readModel]) {
    const { message } = await read(Buffer.from(content)).catch((error) => error);
    expect(message).toContain(name);
    expect(message).toMatch(advice);
  }
});

it.each(['TDSmeter', 'MDF     4.1 mm', 'PAR1'])('reads a column that is named %j', async (name) => {
  const { channels } = await readRecording(Buffer.from(`${name}\n1.5\n-2\n0.5\n`));
  expect(channels).toHaveLength(1);
});

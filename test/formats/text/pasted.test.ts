import { describe, expect, it } from 'vitest';
import { identifyFile } from '../../../src/formats/identify';
import { readModel } from '../../../src/formats/models';
import { MATRIX_MODEL, MODAL, STOREYS } from '../models/samples';
import { csmip, cwb, knet, peer, read, smc, uff } from '../records/samples';

const model = (text) => readModel(Buffer.from(text));

describe('text that has been through a web page or an editor', () => {
  it.each([csmip, cwb, knet, peer(), smc(), uff()])(
    'reads record %# with no-break spaces',
    async (text) => expect(await read(text.replaceAll(' ', '\u00a0'))).toEqual(await read(text)),
  );

  it('does not drop a CSMIP series whose heading is damaged', async () => {
    await expect(read(csmip.replace('2 points', '2 po?nts'))).rejects.toThrow(/Line 3.*damaged/);
  });

  it.each([STOREYS, MODAL, `${JSON.stringify(MATRIX_MODEL)}\n`])(
    'reads model %# inside a Markdown fence',
    async (text) => expect(await model(`\`\`\`text\n${text}\`\`\``)).toEqual(await model(text)),
  );

  it('does not take a saved web page for a record', async () => {
    const page = '<!DOCTYPE html>\n<pre>\n0 1\n0.01 2\n0.02 1\n</pre>';
    await expect(read(page)).rejects.toThrow(/web page/);
  });

  it('knows a fenced matrix for one', async () => {
    expect(await identifyFile(Buffer.from('```\n4,-1\n-1,5\n```'))).toBe('matrices');
  });

  it('blames the JSON for a comment in it', async () => {
    await expect(model(`// mast\n${JSON.stringify(MATRIX_MODEL)}`)).rejects.toThrow(/valid JSON/);
  });

  it.each(['point,z,influence,mass', 'point,z (mm),influence,mass (t)'])(
    "takes a modal table's row of units under %s",
    async (headings) => {
      const text = MODAL.replace(/.*/, `${headings},mode 1,mode 2\n,mm,-,t,-,-`);
      expect(await model(text)).toEqual(await model(MODAL));
    },
  );
});

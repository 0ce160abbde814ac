export { percent, times } from '../../studies/present/shares';
export { sentenceCase } from '../../studies/present/labels';

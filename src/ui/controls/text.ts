export { percent, times } from '../../studies/present/shares';

export const sentenceCase = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

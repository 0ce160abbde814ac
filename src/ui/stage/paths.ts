export * from '../../studies/present/drawing/paths';

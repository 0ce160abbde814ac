export * from '../../studies/present/drawing/camera';

export const STOREYS =
  'storey,mass (t),stiffness (kN/m)\n1,300,90000\n2,250.5,80000\n3,200,60000\n';

export const MODAL = `point,z (mm),influence,mass (t),mode 1,mode 2
frequency (Hz),,,,1.5,4
damping (%),,,,2,5
modal mass (t),,,,2.5,10
participation factor,,,,1.2,-0.2
first,3000,1,2,0.5,-2
roof,6000,1,2,1,1
`;

const header = { format: 'hindsight-model', version: 1 };

export const MATRIX_MODEL = {
  ...header,
  points: [
    { name: 'first', coordinates: [0, 0, 3] },
    { name: 'roof', coordinates: [0, 0, 6] },
  ],
  influence: [1, 1],
  matrices: {
    mass: [
      [2, 0],
      [0, 3],
    ],
    stiffness: {
      symmetric: true,
      entries: [
        [1, 1, 9],
        [2, 1, -4],
        [2, 2, 4],
      ],
    },
  },
};

export const MODAL_MODEL = {
  ...header,
  points: [{ name: 'first' }, { name: 'roof' }],
  modes: {
    frequencies: [4, 1.5],
    dampingRatios: [0.05, 0.02],
    shapes: [
      [-2, 0.5],
      [1, 1],
    ],
    modalMasses: [10000, 2500],
    participationFactors: [-0.2, 1.2],
  },
};

export const NODES = `node,x (mm),z (mm),support,mass (t)
A,0,0,pinned,
B,8000,0,roller,
C,4000,3000,,0.5
`;
export const MEMBERS = `member,from,to,section
AB,A,B,tube
AC,A,C,tube
BC,B,C,tube
`;
export const SECTIONS = `section,E (GPa),density (kg/m3),A (cm2)
tube,210,7850,20
`;
export const TRUSS = [NODES, MEMBERS, SECTIONS].join('\n');

export const POINTS = `name,x (m),y (m),z (m),direction
low,0,0,3,x y
top,0,0,6,x y

from,to
low,top
`;

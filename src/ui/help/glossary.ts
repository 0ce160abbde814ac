// The words that the page explains. `npx tsx scripts/glossary.ts` writes docs/glossary.md from them.

export interface Entry {
  term: string;
  /** For a reader who is new to the field. */
  meaning: string;
  /** The words in a sentence that get this explanation, as a pattern. */
  spotted?: string;
}

// prettier-ignore
const ENTRIES = {
  load: { term: 'Load', meaning: 'What shakes the structure: a force, or the acceleration of the ground in an earthquake. It is what the lab tries to find.' },
  truth: { term: 'Truth', meaning: 'The load and the motion that the lab simulated. The methods never see it. It only serves to mark their answers.' },
  estimate: { term: 'Estimate', meaning: "A method's answer for the load or the motion, worked out from the sensors' readings and a model of the structure." },
  method: { term: 'Method', meaning: 'One way of turning readings into an estimate. Methods differ in how long they wait, and in what they assume about the load.' },
  displacement: { term: 'Displacement', meaning: 'How far a point has moved from where it rests, measured from the ground. Its sensors are marked d.' },
  velocity: { term: 'Velocity', meaning: 'How fast a point moves, measured from the ground. Its sensors are marked v.' },
  acceleration: { term: 'Acceleration', meaning: 'How quickly the velocity of a point changes. Its sensors, accelerometers, are the cheapest and most common kind, and are marked a.' },
  drift: { term: 'Storey drift', meaning: 'How far a floor has moved past the one below it. It is the usual measure of damage in a building. Its sensors are marked r.' },
  strain: { term: 'Strain', meaning: 'How much a material stretches, as a share of its length. Strain gauges are marked s.' },
  tilt: { term: 'Tilt', meaning: 'The slope of a beam at one place. Its sensors are marked t.' },
  stress: { term: 'Stress', meaning: 'The force on each unit of area inside a material. It is the strain times the stiffness of the material, and it decides when the material breaks.', spotted: 'stress' },
  framework: { term: 'Framework', meaning: 'A structure of nodes joined by members, such as a truss bridge, a mast or the frame of a building. z is up.' },
  node: { term: 'Node', meaning: 'A named point of a framework, at which members meet and forces act.' },
  member: { term: 'Member', meaning: 'A straight piece between two nodes. It is a bar, or else a beam, which also bends and twists.' },
  bar: { term: 'Bar', meaning: 'A member that is pinned at both ends, so that it can only be stretched or squeezed. A truss is made of bars.' },
  axial: { term: 'Axial force', meaning: 'The pull or push along a member. A pull, which is called tension, is positive.', spotted: 'axial forces?' },
  weakAxis: { term: 'Weak axis', meaning: 'A beam can bend in two planes. It bends about its strong axis in the plane that holds its top, and about its weak axis sideways.' },
  mechanism: { term: 'Mechanism', meaning: 'A way in which a framework can move without straining any member. It needs another member or support.', spotted: 'mechanism' },
  spread: { term: 'Spread force', meaning: 'One history of force that many places share, as wind is. Its size is their total.' },
  fatigue: { term: 'Fatigue', meaning: 'The damage that builds up in metal from many cycles of stress, each too small to break it. Rainflow counting splits a history into such cycles.', spotted: 'fatigue' },
  equivalentRange: { term: 'Equivalent range', meaning: 'One figure for fatigue: the swing, from low to high, that would do the same damage if it came once a second.' },
  slope: { term: 'Fatigue slope', meaning: 'The damage of a cycle grows as its range to this power. It is about 3 for welded steel.' },
  layout: { term: 'Layout', meaning: 'Which sensors there are, and where. In short form, d5 a2 is a displacement sensor on floor 5 and an accelerometer on floor 2. On a framework, a@L4:z is at node L4 in z, and s@L3L4 is on member L3L4.' },
  noise: { term: 'Noise', meaning: 'The random error in every reading. At 5 %, it is a twentieth of the typical size of what the sensor reads.' },
  sample: { term: 'Sample', meaning: 'One reading from each sensor, at one instant. Samples are a time step apart.' },
  rms: { term: 'RMS', meaning: 'Root mean square: the typical size of something that swings about zero.', spotted: 'RMS' },
  window: { term: 'Window N', meaning: 'How many later samples a smoother waits for before it answers. A load takes time to reach a distant sensor, so waiting helps.' },
  filter: { term: 'Filter', meaning: 'A method that answers at once, from the readings so far.', spotted: 'filters' },
  smoother: { term: 'Smoother', meaning: 'A method that answers in hindsight: it also uses readings from after the instant in question.', spotted: 'smoothers' },
  kalman: { term: 'Kalman filter', meaning: 'The classic way to follow a system from noisy readings: predict the next instant with a model, then correct the prediction by what the sensors say.', spotted: 'Kalman filter' },
  unbiased: { term: 'Unbiased', meaning: 'Right on average, whatever the load is. An unbiased method assumes nothing about the load, and pays for that by passing on more noise.', spotted: 'unbiased' },
  prior: { term: 'Prior', meaning: 'What a method assumes about the load before it sees any reading, such as that it changes smoothly.', spotted: 'priors?' },
  feedthrough: { term: 'Feedthrough', meaning: 'A load showing in a reading at the same instant, as a force does in an accelerometer at the same point.', spotted: 'feedthrough' },
  truncation: { term: 'Truncation', meaning: 'Leaving out the parts of the load that the sensors barely feel. It trades a little bias for less noise. The paper does it with a pseudo-inverse, and calls it PINV.', spotted: 'truncation|PINV' },
  loadError: { term: 'Error in the load', meaning: "The typical (RMS) distance between the estimated and the true load, as a share of the true load's peak. With several loads, it is their mean.", spotted: 'error in the load' },
  typicalError: { term: 'Error at a typical point', meaning: "The typical (RMS) error in a point's displacement, as a share of its true peak. Half of the points do better than this, and half worse." },
  worstError: { term: 'Error at the worst point', meaning: 'The same error in displacement, at the point where it is largest.' },
  total: { term: 'Σδ', meaning: "The paper's total error, read as \"sum of delta\". Each δ is an RMS error divided by the true peak, and the sum runs over every load, and every point's displacement and velocity.", spotted: 'Σδ' },
  band: { term: 'Uncertainty band', meaning: 'The range in which a method expects the truth to lie, 95 times in 100. It reaches two standard deviations, ±2σ, to each side of the estimate.', spotted: '±2σ bands?' },
  variance: { term: 'Variance', meaning: 'The square of the error that a method expects of itself.', spotted: 'variance|covariance' },
  drifting: { term: 'Drift of an estimate', meaning: 'A slow error that keeps growing. It comes when no sensor can feel a steady load, as with accelerometers alone.', spotted: 'will drift' },
  amplification: { term: 'Noise amplification', meaning: "How many times larger the error in the load is than the sensors' noise, each as a share of its own signal. It is large where the sensors feel a load only faintly.", spotted: 'amplifies noise' },
  zeros: { term: 'Transmission zeros', meaning: 'Patterns of load that leave no trace in the sensors. One inside the unit circle dies away, one on it makes the estimate drift, and one outside makes it blow up.', spotted: 'transmission zeros?' },
  model: { term: 'Model', meaning: "What a method believes about the structure's mass, stiffness and damping. It may differ from the structure that really shook." },
  mode: { term: 'Mode', meaning: 'A shape in which a structure vibrates by itself, at one natural frequency. Any motion is a sum of modes, and the lowest few carry most of it.', spotted: 'modes' },
  damping: { term: 'Damping', meaning: 'What makes a vibration die away. Rayleigh damping is a mix of the mass and the stiffness.' },
  residualVector: { term: 'Residual vector', meaning: 'One extra shape for each load, which stands in for the static part of the modes that a model leaves out.', spotted: 'residual vectors?' },
  hold: { term: 'Hold', meaning: 'What the load is taken to do between two samples: change in a straight line, or stay constant.' },
  heldOut: { term: 'Held out', meaning: 'Recorded, but kept from the methods, so that their estimate of it is a fair test.', spotted: 'held[ -]out' },
  correlation: { term: 'Correlation', meaning: 'How alike two histories are in shape: 1 is the same shape, and 0 is no likeness.', spotted: 'correlation' },
  amplitude: { term: 'Amplitude ratio', meaning: 'The size of the estimate over the size of the recording. It should be near 1.' },
  trac: { term: 'TRAC', meaning: 'The time response assurance criterion: 1 where two histories have the same shape, and 0 where they have nothing in common.' },
  relativeError: { term: 'Relative error', meaning: 'The RMS difference between the estimate and the recording, over the RMS of the recording.' },
  inSample: { term: 'In-sample', meaning: 'Scored on the same data that the model was fitted to, which flatters it. Fit on another recording for a fair score.' },
  calibration: { term: 'Calibration', meaning: "Fitting the model's stiffness and damping to the readings, so that it behaves as the structure does.", spotted: 'calibration' },
  innovations: { term: 'Innovations', meaning: 'The surprises: each reading, less what the model predicted for it. With a right model they are pure noise, which is called white.', spotted: 'innovations' },
  tuning: { term: 'Tuning', meaning: "Choosing the numbers that a method needs, such as how far to distrust the model. The lab does it by likelihood, without the truth, unless you ask otherwise." },
  likelihood: { term: 'Likelihood', meaning: 'How probable the readings are under a choice of numbers. The likeliest choice can be found with no knowledge of the truth.', spotted: 'likelihood' },
  processNoise: { term: 'Qx', meaning: 'The process noise: how far a method distrusts its model at each step.', spotted: 'Qx' },
  modelError: { term: 'ε', meaning: "The model's error on a recording: how far a method distrusts each mode, as a share of that mode's own motion.", spotted: 'ε(?= =)' },
  inputNoise: { term: 'Qp', meaning: 'How far a method expects the load to change in one step, as a variance.', spotted: 'Qp' },
  loadSize: { term: 'σ', meaning: 'The typical size that a method expects of the load.', spotted: 'σ(?= =)' },
  timeScale: { term: 'ℓ', meaning: 'How long a method expects the load to stay alike, in seconds.', spotted: 'ℓ' },
  spectrum: { term: 'Spectrum', meaning: 'How much of a history lies at each frequency, from slow swings on the left to quick ones on the right.' },
  independence: { term: 'Effective independence', meaning: 'A textbook rule for placing sensors. It chooses the points that best tell the modes apart, and takes no account of the load.', spotted: 'effective independence' },
  pivoting: { term: 'QR pivoting', meaning: 'A rule for placing sensors from the mode shapes alone. It takes the point that moves most, then each time the point that adds most to those already taken.', spotted: 'QR pivoting' },
  doubt: { term: 'Doubt', meaning: "How wrong the model may be: the standard deviation of each storey's or member's stiffness. Layouts are then judged by real runs on such wrong structures, of which the method knows nothing. At 0, the model is trusted." },
  errorFloor: { term: 'Floor of the error', meaning: 'An error that no layout can go below, even if the model is exact. It is a bound, so there may be no layout that reaches it.' },
  loadCase: { term: 'Load case', meaning: 'One set of loads that the sensors must cope with. Where there are several, a layout is judged by the one in which it does worst.' },
  seed: { term: 'Seed', meaning: 'The number from which random noise or a random load is drawn. The same seed always gives the same draw.', spotted: 'seeds?' },
  provisional: { term: 'Provisional', meaning: 'A first answer from a model with only a few modes, shown while the full one is worked out.' },
  paper: { term: 'The paper', meaning: 'Liu and others (2024), arXiv:2404.06269, which introduced the universal smoother. The examples named "Case" follow it.', spotted: 'the paper' },
} satisfies Record<string, Entry>;

export type TermId = keyof typeof ENTRIES;
export const GLOSSARY: Record<TermId, Entry> = ENTRIES;

export const alphabetical = (): Entry[] =>
  Object.values(GLOSSARY).sort((a, b) => a.term.localeCompare(b.term, 'en'));

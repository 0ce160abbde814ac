import type { Sensor } from '../../scenario/schema';

export interface SensorFinding {
  /** From 1. */
  sensor: number;
  fault: 'dead' | 'clipped' | 'spike' | 'reversed' | 'gain' | 'late' | 'inconsistent';
  message: string;
  /** How many of its samples count as missing for it. */
  samples?: number;
  /** Present where no estimator is given the sensor. */
  leftOut?: true;
  /** The sensor's fields that would mend it. */
  cure?: Pick<Sensor, 'scale' | 'delay'>;
}

/** Whether the fault is still in the readings. What a sensor's own samples show has been taken out. */
export const stillMisleads = ({ samples, leftOut }: SensorFinding): boolean => !samples && !leftOut;

import { type JSX, lazy } from 'react';
import { layoutName } from '../../scenario/sensors';
import { Fold } from '../controls/Fold';
import { Guarded } from '../controls/Guarded';
import { useScenario } from '../state/study';

const StructureSettings = lazy(() => import('./StructureSettings'));
const LoadSettings = lazy(() => import('./LoadSettings'));
const SensorSettings = lazy(() => import('./SensorSettings'));
const TimeSettings = lazy(() => import('./TimeSettings'));
const ModelSettings = lazy(() => import('./ModelSettings'));
const MethodSettings = lazy(() => import('./MethodSettings'));

export function MoreSettings(): JSX.Element {
  const { time, model, sensors, measurements } = useScenario();
  const relative = sensors.some(({ frame }) => frame === 'relative');
  return (
    <Guarded part="settings">
      <section className="card more-settings" aria-label="Further settings">
        <Guarded part="structure">
          <Fold title="Structure">
            <StructureSettings />
          </Fold>
        </Guarded>
        <Guarded part="load">
          <Fold title="Loads">
            <LoadSettings />
          </Fold>
        </Guarded>
        <Fold
          title="Sensors"
          summary={
            layoutName(sensors) +
            (sensors.some(({ kind }) => kind === 'acceleration')
              ? `, ${relative ? 'relative' : 'absolute'}`
              : '')
          }
        >
          <SensorSettings />
        </Fold>
        <Fold title="Time" summary={measurements ? undefined : `a sample every ${time.step} s`}>
          <TimeSettings />
        </Fold>
        <Fold title="Estimator's model" summary={model.modes ? `${model.modes} modes` : undefined}>
          <ModelSettings />
        </Fold>
        <Guarded part="methods">
          <Fold title="Method settings">
            <MethodSettings />
          </Fold>
        </Guarded>
      </section>
    </Guarded>
  );
}

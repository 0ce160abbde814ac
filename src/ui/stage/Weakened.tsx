// Members whose stiffness is not what their section gives.
import { type JSX, useMemo } from 'react';
import { kindOfStructure } from '../../kinds';
import { accessTo } from '../state/embed';
import { useScenario } from '../state/study';
import { pathOfMember } from './marks';
import { widthIn } from './Members';
import { useScene } from './scene';

/** Their factors, by name. A page that hides the settings may have set them as a puzzle. */
export function useFactors(): Map<string, number> {
  const { structure } = useScenario();
  const isHidden = Boolean(accessTo('settings'));
  return useMemo(() => {
    const spec = isHidden ? undefined : kindOfStructure(structure).framework?.(structure);
    const changed = spec?.members.filter(({ factor = 1 }) => factor !== 1);
    return new Map(changed?.map(({ name, factor = 1 }) => [name, factor]));
  }, [structure, isHidden]);
}

/** Breaks their lines into dashes. */
export function Weakened(): JSX.Element | false {
  const scene = useScene();
  const weak = [...useFactors()].filter(([, factor]) => factor < 1);
  const width = widthIn(scene) + 1;
  return (
    weak.length > 0 && (
      <path
        className="gap"
        strokeWidth={width}
        strokeDasharray={`${0.7 * width} ${1.5 * width}`}
        d={weak.map(([name]) => pathOfMember(scene, name)).join('')}
      />
    )
  );
}

import { type JSX, useEffect, useRef } from 'react';
import { prefersStillness, useTheme } from '../state/theme';
import { drawTraces } from './draw-traces';
import { usePush } from './push-state';

export function Traces(): JSX.Element {
  const element = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  useEffect(() => {
    const canvas = element.current as HTMLCanvasElement;
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    let frame: number | undefined;
    const draw = (): void => {
      frame = undefined;
      const state = usePush.getState();
      const { clientWidth: width, clientHeight: height } = canvas;
      const [wide, high] = [width, height].map((size) => Math.round(size * devicePixelRatio));
      if (canvas.width !== wide || canvas.height !== high)
        Object.assign(canvas, { width: wide, height: high });
      context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
      if (state.rig)
        drawTraces(context, state.rig, state, { width, height, theme, still: prefersStillness() });
    };
    const redraw = (): void => void (frame ??= requestAnimationFrame(draw));
    const observer = new ResizeObserver(redraw);
    observer.observe(canvas);
    const unsubscribe = usePush.subscribe(redraw);
    return () => {
      observer.disconnect();
      unsubscribe();
      cancelAnimationFrame(frame ?? 0);
    };
  }, [theme]);
  return (
    <div className="push-traces">
      <canvas
        ref={element}
        role="img"
        aria-label="The sensors' readings over time, and your push beside its estimate. Keep the push to get them as numbers."
      />
    </div>
  );
}

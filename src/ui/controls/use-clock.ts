import { useEffect, useEffectEvent } from 'react';

/** Calls `tick` with the seconds since the last frame, while `running`. */
export function useClock(running: boolean, tick: (seconds: number) => void): void {
  const onTick = useEffectEvent(tick);
  useEffect(() => {
    if (!running) return;
    let last: number | undefined;
    let frame = requestAnimationFrame(function step(now) {
      onTick((now - (last ?? now)) / 1000);
      last = now;
      frame = requestAnimationFrame(step);
    });
    return () => cancelAnimationFrame(frame);
  }, [running]);
}

import { type RefObject, useLayoutEffect, useRef, useState } from 'react';
import type { Size } from '../../studies/present/drawing/camera';

/** An element's size in pixels, once it has one. */
export function useSize<Sized extends Element>(): [RefObject<Sized | null>, Size | undefined] {
  const ref = useRef<Sized>(null);
  const [size, setSize] = useState<Size>();
  useLayoutEffect(() => {
    const element = ref.current as Sized;
    const measure = (): void => {
      const { clientWidth: width, clientHeight: height } = element;
      if (width > 0 && height > 0)
        setSize((old) => (old?.[0] === width && old[1] === height ? old : [width, height]));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, size];
}

import { type JSX, useEffect, useEffectEvent, useRef } from 'react';
import { createPortal } from 'react-dom';
import type { PlacedStudy } from '../../../studies/present/placement/placed-study';
import { reportArticle } from '../../../studies/present/placement/report';
import { PAGE_STYLE, REPORT_STYLE } from '../../../studies/present/placement/style';

const IN_PLACE_OF_THE_LAB = `
.printed-placement { display: none; }
@media print {
  .printed-placement { display: block; }
  body > :not(.printed-placement) { display: none !important; }
}`;

/**
 * Prints the report in place of the lab. A shadow root keeps the styles of the two apart.
 * Some browsers print after `print` returns, so it stays until the user's next move.
 */
export function PrintedReport({
  study,
  onDone,
}: {
  study: PlacedStudy;
  onDone(): void;
}): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const done = useEffectEvent(onDone);
  useEffect(() => {
    const element = host.current as HTMLDivElement;
    const root = element.shadowRoot ?? element.attachShadow({ mode: 'open' });
    root.innerHTML = `<style>${REPORT_STYLE}</style>${reportArticle(study).text}`;
    print();
    const listening = new AbortController();
    for (const move of ['pointerdown', 'keydown'])
      addEventListener(move, () => done(), { signal: listening.signal, capture: true });
    return () => listening.abort();
  }, [study]);
  return createPortal(
    <>
      <style>{PAGE_STYLE + IN_PLACE_OF_THE_LAB}</style>
      <div ref={host} className="printed-placement" />
    </>,
    document.body,
  );
}

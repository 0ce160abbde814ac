/**
 * Plotly takes every touch as the start of a zoom, which keeps a finger from scrolling the page.
 * Here it gets a touch only after one of its own tools is tapped. A tap still arrives, as a click.
 */
export function leaveSwipesToPage(plot: HTMLElement): () => void {
  let toolChosen = false;
  const onTouch = (event: TouchEvent): void => {
    const tool = (event.target as Element).closest('.modebar-btn');
    if (!tool && !toolChosen) event.stopPropagation();
    toolChosen = tool?.getAttribute('data-attr') === 'dragmode';
  };
  plot.addEventListener('touchstart', onTouch, { capture: true, passive: true });
  return () => plot.removeEventListener('touchstart', onTouch, { capture: true });
}

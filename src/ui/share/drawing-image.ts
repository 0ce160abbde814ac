// A drawing on the page as a picture that stands alone.

/** All that the style sheets say of a drawing. */
const STYLES =
  `fill fill-opacity stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin stroke-dasharray
  font-size font-weight text-anchor dominant-baseline paint-order shape-rendering`.split(/\s+/);
/** Pixels of a PNG to one of the page. */
const SHARPNESS = 4;

const partsOf = (drawing: Element): Element[] => [drawing, ...drawing.querySelectorAll('*')];

function standalone(drawing: SVGSVGElement): string {
  const copy = drawing.cloneNode(true) as SVGSVGElement;
  // The page is in the light theme for as long as its styles are read, which is less than a frame.
  const { dataset } = document.documentElement;
  const { theme } = dataset;
  dataset.theme = 'light';
  const styles = partsOf(drawing).map((part) => {
    const computed = getComputedStyle(part);
    return STYLES.map((name) =>
      computed.getPropertyValue(name).replace('currentcolor', computed.color),
    );
  });
  dataset.theme = theme;
  partsOf(copy).forEach((part, i) => {
    for (const name of ['class', 'style', 'aria-hidden']) part.removeAttribute(name);
    STYLES.forEach((name, j) => part.setAttribute(name, styles[i][j]));
  });
  const { width, height } = drawing.viewBox.baseVal;
  for (const [name, value] of Object.entries({
    width,
    height,
    'font-family': 'Helvetica, Arial, sans-serif',
  }))
    copy.setAttribute(name, String(value));
  copy.insertAdjacentHTML(
    'afterbegin',
    '<rect width="100%" height="100%" fill="white" stroke="none"/>',
  );
  return new XMLSerializer().serializeToString(copy);
}

/** On white whatever the theme, as a data address. */
export async function drawingImage(drawing: SVGSVGElement, format: 'svg' | 'png'): Promise<string> {
  const src = `data:image/svg+xml,${encodeURIComponent(standalone(drawing))}`;
  if (format === 'svg') return src;
  const image = Object.assign(new Image(), { src });
  await image.decode();
  const [width, height] = [image.width, image.height].map((side) => SHARPNESS * side);
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
  return canvas.toDataURL();
}

// A button often removes or disables itself. The keyboard would then start again at the top of the
// page, so the focus passes to the nearest part of the page that held the button.

function ancestorsOf(element: HTMLElement): HTMLElement[] {
  const parent = element.parentElement;
  return parent && parent !== document.body ? [parent, ...ancestorsOf(parent)] : [];
}

function takesFocus(element: HTMLElement): boolean {
  const lent = !element.hasAttribute('tabindex');
  const giveBack = (): void => void (lent && element.removeAttribute('tabindex'));
  if (lent) element.tabIndex = -1;
  element.focus({ preventScroll: true });
  if (document.activeElement !== element) return (giveBack(), false);
  element.addEventListener('blur', giveBack, { once: true });
  return true;
}

export function keepFocus(): void {
  let focused: { element: HTMLElement; holders: HTMLElement[] } | undefined;
  const observer = new MutationObserver(() => {
    if (!focused || (focused.element.isConnected && !focused.element.matches(':disabled'))) return;
    const { element, holders } = focused;
    if (document.activeElement === document.body || document.activeElement === element)
      holders.some(takesFocus);
  });
  addEventListener('focusin', ({ target }) => {
    observer.disconnect();
    const element = target as HTMLElement;
    focused = { element, holders: ancestorsOf(element) };
    observer.observe(element, { attributeFilter: ['disabled'] });
    for (const holder of focused.holders) observer.observe(holder, { childList: true });
  });
  addEventListener('pointerdown', ({ target }) => {
    if (!focused?.element.contains(target as Node)) focused = undefined;
  });
}

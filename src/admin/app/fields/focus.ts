const CONTROLS = 'input:not([type=file], :disabled), textarea, select:enabled, [contenteditable=true]';

/** Scrolls to a part of the form, and puts the focus on its first control. */
export function focusWithin(part: Element | null | undefined): void {
  const control =
    part?.querySelector<HTMLElement>(CONTROLS) ?? part?.querySelector<HTMLElement>('.form-add, button, a');
  control?.focus({ preventScroll: true });
  part?.scrollIntoView({ block: part.clientHeight > innerHeight / 2 ? 'start' : 'center' });
}

/** Does something once the pending changes are on the screen. */
export function afterPaint(work: () => void): void {
  requestAnimationFrame(() => setTimeout(work));
}

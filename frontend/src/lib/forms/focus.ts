export const findField = (name: string, within: ParentNode = document) =>
  within.querySelector<HTMLElement>(`[data-field="${CSS.escape(name)}"]`);

function unfoldAround(element: Element) {
  const fold = element.parentElement?.closest('details');
  if (!fold) return;
  fold.open = true;
  unfoldAround(fold);
}

/** Unfolds, shows and focuses a field or card. False if the view has none of that name. */
export function focusField(name: string, within: ParentNode = document): boolean {
  const field = findField(name, within);
  if (!field) return false;
  // A list of ticks has no first control to prefer.
  const control =
    field.querySelector<HTMLElement>('input[aria-invalid]') ?? field.querySelector('input');
  const target = (field.querySelector('.ticks') ? null : control) ?? field;
  unfoldAround(target);
  target.focus({ preventScroll: true });
  field.scrollIntoView({ block: field.offsetHeight > innerHeight / 2 ? 'start' : 'center' });
  return true;
}

export const findField = (name: string, within: ParentNode = document) =>
  within.querySelector<HTMLElement>(`[data-field="${CSS.escape(name)}"]`);

/** Unfolds, shows and focuses a field or card. False if the view has none of that name. */
export function focusField(name: string, within: ParentNode = document): boolean {
  const field = findField(name, within);
  if (!field) return false;
  field.closest('details')?.setAttribute('open', '');
  (field.querySelector('input') ?? field).focus({ preventScroll: true });
  field.scrollIntoView({ block: 'center' });
  return true;
}

const currentURL = () => new URL(location.href);

/** The URL's query parameter of that name, or "". */
export function queryValue(name: string): string {
  return currentURL().searchParams.get(name) ?? '';
}

function write(pathname: string, values: Record<string, string>, defaults: Record<string, string>) {
  const url = currentURL();
  for (const [name, value] of Object.entries(values)) {
    if (value === defaults[name]) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  // Back and Forward change the URL while the old view is still shown.
  if (url.pathname !== pathname) return;
  if (url.href !== location.href) history.replaceState(history.state, '', url);
}

/** State that lives in the URL's query, and so survives reload and Back. For a component's script. */
export function queryState<T extends Record<string, string>>(defaults: T): T {
  const given = Object.keys(defaults).map((name) => [name, queryValue(name) || defaults[name]]);
  const state = $state(Object.fromEntries(given) as T);
  const { pathname } = location;
  $effect(() => write(pathname, state, defaults));
  return state;
}

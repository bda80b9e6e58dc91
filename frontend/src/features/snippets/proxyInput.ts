// What was typed for a site's proxy is no part of its record, so this browser keeps it.
type Typed = Record<string, string>;

export function keptProxyInput(site: string): Typed {
  try {
    return JSON.parse(localStorage.getItem(`proxy ${site}`) ?? '{}') as Typed;
  } catch {
    return {};
  }
}

export function keepProxyInput(site: string, typed: Typed) {
  try {
    localStorage.setItem(`proxy ${site}`, JSON.stringify(typed));
  } catch {
    // A browser that forbids storage still has the URL.
  }
}

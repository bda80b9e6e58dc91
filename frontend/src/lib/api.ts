import { leaving } from './navigation.svelte';

export interface Session {
  id: string;
  name: string;
  csrf: string;
  site: {
    issuer: string;
    demo: boolean;
    revealSecrets: boolean;
    directAddress: string;
    timeZone: string;
    /** That of the stand-in addresses. */
    emailDomain: string;
    /** Those of the relatives' pages, each by its own name. */
    languages: { tag: string; name: string }[];
  };
}

export interface Live {
  accessTokens: number;
  refreshTokens: number;
  sessions: number;
  consents: number;
}

/** An app that does not hear of it when someone is shut out. */
export interface NotToldApp {
  id: string;
  name: string;
  /** It has a back-channel address, but deliveries fail. */
  failing: boolean;
}

export interface Suggestions {
  nextNumber: number;
  defaultRole: string[];
  roles: string[];
}

/** A refusal. `fields` maps a field's name to what is wrong with it. */
export class ApiError extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly fields: Record<string, string> = {},
  ) {
    super(message);
  }
}

/** Refuses an action of a page that no longer shows what the action would give. */
export const outdated = (what: string) =>
  new ApiError(
    'outdated',
    `${what} changed after you opened this page, so nothing was saved. Check the page, then try again.`,
  );

interface ErrorBody {
  error?: string;
  error_description?: string;
  fields?: Record<string, string>;
}

let opened: Session | undefined;

export async function openSession(): Promise<Session> {
  return (opened = await get<Session>('/session'));
}

/** The admin and the installation. No view is shown before they are known. */
export function session(): Session {
  if (!opened) throw new Error('The session has not been opened.');
  return opened;
}

export function get<T>(path: string, query: Record<string, string | number> = {}): Promise<T> {
  const given = Object.entries(query).filter(([, value]) => value !== '');
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return send('GET', given.length ? `${path}?${search}` : path);
}

/** Throws ApiError. If the browser must leave the editor first, it never settles. */
export async function send<T = unknown>(method: string, path: string, body?: object): Promise<T> {
  try {
    return await request<T>(method, path, body);
  } catch (error) {
    if (!(error instanceof ApiError) || error.code !== 'csrf' || method === 'GET') throw error;
    // Signing in again in another tab changed the token. Only the same admin may carry on.
    const before = session().id;
    if ((await openSession()).id !== before) return leaving.to(location.href);
    return request<T>(method, path, body);
  }
}

async function request<T>(method: string, path: string, body?: object): Promise<T> {
  let response: Response;
  let answer: unknown;
  const isFile = body instanceof Blob;
  const type = isFile ? 'application/octet-stream' : 'application/json';
  try {
    response = await fetch(`/panel/api${path}`, {
      method,
      headers: { 'Content-Type': type, 'X-CSRF-Token': opened?.csrf ?? '' },
      body: isFile ? body : body && JSON.stringify(body),
    });
    answer = await response.json();
  } catch {
    throw new ApiError('offline', 'Latchkey did not answer. Check the connection and try again.');
  }
  if (response.ok) return answer as T;
  const { error = '', error_description: words = 'That failed.', fields } = answer as ErrorBody;
  if (error === 'signed_out') {
    const next = encodeURIComponent(location.pathname + location.search);
    return leaving.to(`/login?again=1&next=${next}`);
  }
  if (error === 'not_admin') return leaving.to('/');
  throw new ApiError(error, words.charAt(0).toUpperCase() + words.slice(1), fields);
}

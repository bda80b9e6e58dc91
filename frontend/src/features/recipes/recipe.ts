import type { IconName } from '../icons/bundled';

/** The fields of the client record that a recipe suggests. */
export interface Registration {
  clientId: string;
  name: string;
  description: string;
  icon: string;
  allowedRedirectURI: string[];
  postLogoutRedirectURI: string[];
  /** Empty for an app that cannot be told that a sign-in has ended. */
  backchannelLogoutURI: string;
  homeURL: string;
  protectedSite: string;
  openPaths: string[];
  allowedScope: string[];
  impliedScope: string[];
  levels: string[];
  levelClaim: string;
  trustedClient: boolean;
  allowDeviceGrant: boolean;
  slidingRefresh: boolean;
}

/** What an app's settings are filled in from. */
export interface Connection {
  /** Without a last slash. */
  issuer: string;
  address: string;
  clientId: string;
  clientSecret: string;
  /** The app behind the proxy, for a recipe that has `exampleUpstream`. May be empty. */
  upstream?: string;
  /** Whether people have accounts in the app already, which their first sign-in is to take over. */
  hasAccounts?: boolean;
}

/** How an app finds the account that a person had before Latchkey. */
export interface ExistingAccounts {
  /** The claim that it compares, which the admin then sets for each person. */
  claim: 'email' | 'preferred_username';
  /** Where the admin finds those values in the app, in a sentence or two. */
  help: string;
}

/** One box of the app's form: text to copy, or a switch to turn on or off. */
export interface Field {
  label: string;
  value: string | boolean;
}

/** Settings and `where` in the app they go: fields to copy one by one, or text to paste. */
export type Step = { where: string } & ({ fields: Field[] } | { text: string });

export interface Recipe {
  id: string;
  name: string;
  description: string;
  /** What relatives see beside its name. */
  tile?: { icon: IconName; description: string };
  /** Other words that the chooser finds it by, such as the apps that are set up alike. */
  keywords?: string[];
  /** The label of the one thing that the admin types. */
  addressLabel: string;
  exampleAddress: string;
  /** Set when the app is a proxy, so that the admin may also say what is behind it. */
  exampleUpstream?: string;
  /** Why not everyone should get it. With this, it starts with only the people who are ticked. */
  caution?: string;
  /** Traps, a sentence or two each. */
  notes: string[];
  /** The source that the recipe was checked against, and that source's version. */
  source: string;
  version?: string;
  /** 'run' only if a test signs in through the real app with these settings. */
  tried: 'run' | 'read';
  /** Turns what was typed into the address that `client` and `steps` get. */
  readAddress(typed: string): string;
  client(address: string): Pick<Registration, 'allowedRedirectURI'> & Partial<Registration>;
  /** The ranks that the app's settings read, from what everyone has up to its admin. */
  levels?: string[];
  /** The claim that they are read from, unless it is `groups`. */
  levelClaim?: string;
  /** Absent if no claim leads the app to an account that it has already. A note then says what does. */
  existingAccounts?: ExistingAccounts;
  steps(connection: Connection): Step[];
}

/** The client to register for an app at the address as typed. Throws InputError. */
export function registration(recipe: Recipe, typedAddress: string): Registration {
  const address = recipe.readAddress(typedAddress);
  return {
    clientId: recipe.id,
    name: recipe.name,
    description: recipe.tile?.description ?? '',
    icon: recipe.tile?.icon ?? '',
    postLogoutRedirectURI: [],
    backchannelLogoutURI: '',
    homeURL: address,
    protectedSite: '',
    openPaths: [],
    allowedScope: ['auth.token'],
    impliedScope: [],
    levels: recipe.levels ?? [],
    levelClaim: recipe.levelClaim ?? '',
    trustedClient: true,
    allowDeviceGrant: false,
    slidingRefresh: false,
    ...recipe.client(address),
  };
}

/**
 * The app's settings for a registered client; `address` may be as typed. Keep the result while it
 * is shown, since a recipe may generate a secret on each call. Throws InputError.
 */
export function fillIn(recipe: Recipe, connection: Connection): Step[] {
  return recipe.steps({ ...connection, address: recipe.readAddress(connection.address) });
}

export function discoveryURL(issuer: string): string {
  return `${issuer}/.well-known/openid-configuration`;
}

/** A key for the app's own cookies: 32 random bytes in padded, URL-safe base64. */
export function randomSecret(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(32));
  return btoa(String.fromCharCode(...bytes))
    .replaceAll('+', '-')
    .replaceAll('/', '_');
}

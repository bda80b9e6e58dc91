const url = (help: string) => ({ control: 'url', blank: '' as string, help }) as const;
const text = (help: string) => ({ control: 'text', blank: '' as string, help }) as const;
const flag = (help: string) => ({ control: 'flag', blank: false as boolean, help }) as const;
const uris = (help: string) => ({ control: 'uris', blank: [] as string[], help }) as const;
const paths = (help: string) => ({ control: 'paths', blank: [] as string[], help }) as const;
const levels = (help: string) => ({ control: 'levels', blank: [] as string[], help }) as const;
const scopes = (help: string) => ({ control: 'scopes', blank: [] as string[], help }) as const;

/** Every field of a client but its names and secret, in the form's order. Their labels are in lib/words.ts. */
export const clientFields = {
  description: text('What it is for, such as Photos. It shows on the app’s tile. Optional.'),
  icon: text('It shows on the tile, and when someone signs in to the app.'),
  protectedSite: url(
    'The address that visitors open, for a site behind your proxy. Changing it signs them out.',
  ),
  openPaths: paths(
    'For a phone app or a feed, which cannot sign in here. /api/ opens all below it; /manifest.json only itself. Optional.',
  ),
  allowPreflight: flag(
    'Only if a page of another protected site must call this one. The browser first sends an OPTIONS request, the CORS preflight, which has no cookie. Strangers can send one too.',
  ),
  allowedRedirectURI: uris(
    'Where people return after signing in. The app’s manual may call it the callback URL. It must match exactly.',
  ),
  postLogoutRedirectURI: uris('Where the app may send people after they sign out. Optional.'),
  backchannelLogoutURI: url(
    'Where Latchkey tells the app that someone is signed out. If the app has such an address, its manual names it. Optional.',
  ),
  homeURL: url('The address at which people open it. It gives the app a tile on their start page.'),
  levels: levels(
    'The app’s own words for its ranks, the lowest first, such as user and admin. Everyone starts with the first.',
  ),
  levelClaim: text('The claim in which the app reads a person’s level. Empty is groups.'),
  chosenUsersOnly: flag('Only the people who are ticked get in, whatever their roles.'),
  requiredRole: scopes('Whoever is not ticked needs one of these roles. Empty asks for none.'),
  allowedScope: scopes(
    'A scope is a permission. Those that start with auth. are the client’s own; any other is a role that its tokens may carry.',
  ),
  impliedScope: scopes(
    'Given at each sign-in as if the app had asked. For an app that reads groups, say, but never asks for them.',
  ),
  trustedClient: flag(
    'People are not asked before the app learns who they are. Right for your own apps.',
  ),
  public: flag(
    'For an app that cannot keep a secret; it uses PKCE instead. Turning this on removes the secret and ends its tokens.',
  ),
  allowOlderGrants: flag(
    'Allows the implicit and password grants, which are less safe. Only for an old app that needs them.',
  ),
  allowDeviceGrant: flag(
    'The device grant, for a TV that shows a code. Leave it off otherwise: whoever knows a public client’s ID could send someone a code to approve.',
  ),
  slidingRefresh: flag(
    'A phone in daily use is never signed out for age: each refresh starts the refresh token’s life anew.',
  ),
  olderDialect: flag(
    'Only for an app that was written for collab-auth. It gets that server’s answers, such as scope as a list, which other apps cannot read.',
  ),
  clientDisabled: flag('Stops it for everyone, and signs them out. Nothing is deleted.'),
};

type Fields = typeof clientFields;
export type FieldName = keyof Fields;
export const fieldNames = Object.keys(clientFields) as FieldName[];

/** The fields that can be edited, the secret aside. */
export type ClientValues = { name: string } & { [Name in FieldName]: Fields[Name]['blank'] };

type Shown<Control> = {
  [Name in FieldName]: Fields[Name]['control'] extends Control ? Name : never;
}[FieldName];

export const isShownAs = <Control extends Fields[FieldName]['control']>(
  name: FieldName,
  control: Control,
): name is Shown<Control> => clientFields[name].control === control;

export const blankClient = () =>
  Object.fromEntries([
    ['name', ''],
    ...fieldNames.map((name) => [name, structuredClone(clientFields[name].blank)]),
  ]) as ClientValues;

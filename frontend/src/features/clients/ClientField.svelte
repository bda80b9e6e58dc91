<script lang="ts">
  import Chips from '../../lib/forms/Chips.svelte';
  import Switch from '../../lib/forms/Switch.svelte';
  import TextField from '../../lib/forms/TextField.svelte';
  import { requirementsAmong, scopesAmong } from '../../lib/words';
  import type { ClientValues } from './client';
  import { redirectSuggestions, signOutSuggestions } from './uris';

  type Name = Exclude<keyof ClientValues, 'name'>;
  interface Props {
    name: Name;
    values: ClientValues;
    roles: string[];
  }
  let { name, values = $bindable(), roles }: Props = $props();

  const helps: Record<Name, string> = {
    allowedRedirectURI:
      'Where people return after signing in. The app’s manual may call it the callback URL. It must match exactly.',
    protectedSite:
      'For a protected site: the address that visitors open. Your reverse proxy asks Latchkey about them. Changing it signs them out.',
    homeURL: 'Gives the app a tile on the page that people see after signing in. Optional.',
    requiredRole: 'Only people with one of these roles get in. Empty lets everyone in.',
    allowedScope:
      'A scope is a permission. Those that start with auth. are the client’s own; any other is a role that its tokens may carry.',
    trustedClient:
      'People are not asked before the app learns who they are. Right for your own apps.',
    postLogoutRedirectURI: 'Where the app may send people after they sign out. Optional.',
    backchannelLogoutURI:
      'Where Latchkey tells the app that someone is signed out. If the app has such an address, its manual names it. Optional.',
    public:
      'For an app that cannot keep a secret; it uses PKCE instead. Turning this on removes the secret and ends its tokens.',
    allowOlderGrants:
      'Allows the implicit and password grants, which are less safe. Only for an old app that needs them.',
    allowDeviceGrant:
      'The device grant, for a TV that shows a code. Leave it off otherwise: whoever knows a public client’s ID could send someone a code to approve.',
    clientDisabled:
      'Refuses the client, ends its tokens and signs its people out. Nothing is deleted.',
  };
  const help = $derived(helps[name]);
</script>

{#if name === 'allowedRedirectURI' || name === 'postLogoutRedirectURI'}
  {@const suggest = name === 'allowedRedirectURI' ? redirectSuggestions : signOutSuggestions}
  <Chips {name} {help} of="URIs" suggestions={suggest(values)} bind:values={values[name]} />
{:else if name === 'allowedScope' || name === 'requiredRole'}
  {@const suggest = name === 'allowedScope' ? scopesAmong : requirementsAmong}
  <Chips {name} {help} of="scopes" suggestions={suggest(roles)} bind:values={values[name]} />
{:else if name === 'homeURL' || name === 'protectedSite' || name === 'backchannelLogoutURI'}
  <TextField {name} {help} inputmode="url" placeholder="https://" bind:value={values[name]} />
{:else}
  <Switch {name} {help} bind:checked={values[name]} />
{/if}

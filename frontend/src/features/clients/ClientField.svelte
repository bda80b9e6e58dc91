<script lang="ts">
  import Chips from '../../lib/forms/Chips.svelte';
  import Switch from '../../lib/forms/Switch.svelte';
  import TextField from '../../lib/forms/TextField.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import { impliedAmong, requirementsAmong, scopesAmong } from '../../lib/words';
  import IconField from '../icons/IconField.svelte';
  import { clientFields, isShownAs, type ClientValues, type FieldName } from './fields';
  import FirstLevel from './FirstLevel.svelte';
  import OpenPathsWarning from './OpenPathsWarning.svelte';
  import { redirectSuggestions, signOutSuggestions } from './uris';

  interface Props {
    name: FieldName;
    values: ClientValues;
    roles: string[];
    savedLevels?: string[];
  }
  let { name, values = $bindable(), roles, savedLevels = [] }: Props = $props();

  const { help } = $derived(clientFields[name]);
</script>

{#if isShownAs(name, 'uris')}
  {@const suggest = name === 'allowedRedirectURI' ? redirectSuggestions : signOutSuggestions}
  <Chips {name} {help} of="URIs" suggestions={suggest(values)} bind:values={values[name]} />
{:else if isShownAs(name, 'paths')}
  {#if values.protectedSite.trim() !== '' || values[name].length > 0}
    <div class="stack tight">
      <Chips {name} {help} of="paths" suggestions={[]} bind:values={values[name]} />
      {#if values[name].length > 0}<OpenPathsWarning app="The app" />{/if}
    </div>
  {/if}
{:else if name === 'allowPreflight'}
  {#if values.protectedSite.trim() !== '' || values.allowPreflight}
    <div class="stack tight">
      <Switch {name} {help} bind:checked={values.allowPreflight} />
      {#if values.allowPreflight}
        <Notice level="warning">
          <p>
            <strong>Anyone can send OPTIONS to every path without signing in.</strong>
            An app that answers OPTIONS as it answers GET, as many file servers do, shows them its content.
          </p>
        </Notice>
      {/if}
    </div>
  {/if}
{:else if name === 'icon'}
  <IconField {help} bind:value={values.icon} />
{:else if name === 'description'}
  <TextField {name} {help} autocapitalize="sentences" bind:value={values.description} />
{:else if name === 'impliedScope'}
  {@const suggestions = impliedAmong(values.allowedScope)}
  <Chips
    {name}
    {help}
    of="scopes"
    {suggestions}
    most={suggestions.length}
    bind:values={values[name]}
  />
{:else if isShownAs(name, 'scopes')}
  {@const suggest = name === 'allowedScope' ? scopesAmong : requirementsAmong}
  <Chips {name} {help} of="scopes" suggestions={suggest(roles)} bind:values={values[name]} />
{:else if isShownAs(name, 'url')}
  <TextField {name} {help} inputmode="url" placeholder="https://" bind:value={values[name]} />
{:else if isShownAs(name, 'levels')}
  <div>
    <Chips {name} {help} of="scopes" suggestions={[]} bind:values={values[name]} />
    <FirstLevel levels={values[name]} saved={savedLevels} />
  </div>
{:else if isShownAs(name, 'text')}
  <TextField {name} {help} bind:value={values[name]} />
{:else}
  <Switch {name} {help} bind:checked={values[name]} />
{/if}

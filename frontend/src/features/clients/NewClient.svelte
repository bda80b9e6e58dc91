<script lang="ts">
  import { queryValue } from '../../lib/query.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import AddPage from './AddPage.svelte';
  import Chooser from './Chooser.svelte';
  import { blankClient, signsPeopleIn } from './client';
  import { isKind, kinds } from './kinds';
  import NewClientForm from './NewClientForm.svelte';

  const kind = queryValue('kind');
</script>

{#if isKind(kind)}
  <AddPage
    title={kinds[kind].label}
    lead={kinds[kind].help}
    forPeople={signsPeopleIn({ ...blankClient(), ...kinds[kind].preset })}
  >
    {#snippet form(household)}<NewClientForm {kind} {household} />{/snippet}
  </AddPage>
{:else}
  <Page title="Add an app" back="/clients"><Chooser /></Page>
{/if}

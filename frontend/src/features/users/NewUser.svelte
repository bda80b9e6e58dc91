<script lang="ts">
  import { get, type Suggestions } from '../../lib/api';
  import { Resource } from '../../lib/resource.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import type { ClientRow } from '../clients/client';
  import NewUserForm from './NewUserForm.svelte';

  const resource = new Resource(() =>
    Promise.all([get<Suggestions>('/suggestions'), get<ClientRow[]>('/clients')]),
  );
</script>

<Page title="Invite someone" back="/users">
  <Loaded {resource}>
    {#snippet children([suggestions, clients])}
      <div class="narrow"><NewUserForm {suggestions} {clients} /></div>
    {/snippet}
  </Loaded>
</Page>

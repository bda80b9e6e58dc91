<script lang="ts">
  import PeopleOfApp from '../access/PeopleOfApp.svelte';
  import { signsPeopleIn } from './client';
  import ClientForm from './ClientForm.svelte';
  import ClientFrame from './ClientFrame.svelte';
  import ClientRecord from './ClientRecord.svelte';
  import Credentials from './Credentials.svelte';
</script>

<ClientFrame tab="Settings">
  {#snippet view({ client, reload, roles, status })}
    <div class="columns">
      <div class="stack">
        {#if signsPeopleIn(client)}<PeopleOfApp {client} {reload} />{/if}
        <ClientForm {client} {reload} {roles} />
      </div>
      <div class="stack">
        <Credentials {client} {reload} {status} />
        <ClientRecord {client} />
      </div>
    </div>
  {/snippet}
</ClientFrame>

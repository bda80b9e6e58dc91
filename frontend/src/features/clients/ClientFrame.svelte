<!-- @component What the two views of a client share: its record, heading and tabs. -->
<script lang="ts">
  import { onDestroy, type Snippet } from 'svelte';
  import { get, type Suggestions } from '../../lib/api';
  import { visit } from '../../lib/navigation.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Badge from '../../lib/ui/Badge.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import AppIcon from '../icons/AppIcon.svelte';
  import { stateOf, states, type Client, type ClientProps, type Status } from './client';
  import { kindOf, kinds } from './kinds';
  import { knownSecrets } from './secrets';

  interface View extends ClientProps {
    roles: string[];
    status: Status;
    /** Fetches the status alone. */
    look: () => Promise<void>;
  }
  let { tab, view }: { tab: 'Settings' | 'Connect'; view: Snippet<[View]> } = $props();

  const { id } = visit;
  const getStatus = () => get<Status>(`/clients/${id}/status`);
  const resource = new Resource(() =>
    Promise.all([get<Client>(`/clients/${id}`), get<Suggestions>('/suggestions'), getStatus()]),
  );
  const tabs = { Settings: '', Connect: '/connect' };

  let status = $derived(resource.data?.[2] ?? {});
  async function look() {
    // A look that fails is followed by another.
    status = await getStatus().catch(() => status);
  }

  onDestroy(() => {
    if (visit.id !== id) knownSecrets.delete(id);
  });
</script>

<Loaded {resource}>
  {#snippet children([client, { roles }])}
    <Page title={client.name} back="/clients">
      {#snippet icon()}{#if client.iconPath}<AppIcon path={client.iconPath} />{/if}{/snippet}
      {#snippet lead()}
        {#if client.description}<bdi>{client.description}</bdi>{/if}
        <Badge of={states[stateOf(client)]} />
        <Badge of={{ label: kinds[kindOf(client)].label, tone: 'plain' }} />
        {#if client.logout.state === 'failing'}
          <a class="badge danger" href="/panel/clients/{id}?field=backchannelLogoutURI">
            Not getting its messages
          </a>
        {/if}
        {#if tab === 'Settings' && status.refusal?.certain && !status.worked}
          <a class="badge warning" href="/panel/clients/{id}/connect">Refused: see why</a>
        {/if}
      {/snippet}

      <nav class="segments" aria-label="This app">
        {#each Object.entries(tabs) as [name, path] (name)}
          <a href="/panel/clients/{id}{path}" aria-current={name === tab ? 'page' : undefined}>
            {name}
          </a>
        {/each}
      </nav>
      {@render view({ client, reload: resource.reload, roles, status, look })}
    </Page>
  {/snippet}
</Loaded>

<!-- @component What the two views of a client share: its record, heading and tabs. -->
<script lang="ts">
  import { onDestroy, type Snippet } from 'svelte';
  import { get, type Suggestions } from '../../lib/api';
  import { visit } from '../../lib/navigation.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Badge from '../../lib/ui/Badge.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import Time from '../../lib/ui/Time.svelte';
  import { knownSecrets, stateOf, states, type Client, type ClientProps } from './client';
  import { getsTokens, kindOf, kinds } from './kinds';

  interface Props {
    tab: 'Settings' | 'Connect';
    view: Snippet<[ClientProps, string[]]>;
  }
  let { tab, view }: Props = $props();

  const { id } = visit;
  const resource = new Resource(() =>
    Promise.all([get<Client>(`/clients/${id}`), get<Suggestions>('/suggestions')]),
  );
  const tabs = { Settings: '', Connect: '/connect' };

  onDestroy(() => {
    if (visit.id !== id) knownSecrets.delete(id);
  });
</script>

<Loaded {resource}>
  {#snippet children([client, { roles }])}
    <Page title={client.name} back="/clients">
      {#snippet lead()}
        <Badge of={states[stateOf(client)]} />
        <Badge of={{ label: kinds[kindOf(client)].label, tone: 'plain' }} />
        {#if client.logout.state === 'failing'}
          <a class="badge danger" href="/panel/clients/{id}?field=backchannelLogoutURI">
            Not getting its messages
          </a>
        {/if}
        {#if getsTokens(client)}<span>Last token: <Time at={client.lastTokenAt} /></span>{/if}
      {/snippet}

      <nav class="segments" aria-label="This client">
        {#each Object.entries(tabs) as [name, path] (name)}
          <a href="/panel/clients/{id}{path}" aria-current={name === tab ? 'page' : undefined}>
            {name}
          </a>
        {/each}
      </nav>
      {@render view({ client, reload: resource.reload }, roles)}
    </Page>
  {/snippet}
</Loaded>

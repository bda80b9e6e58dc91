<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { get } from '../../lib/api';
  import { timeKey } from '../../lib/listing';
  import { Resource } from '../../lib/resource.svelte';
  import Badge from '../../lib/ui/Badge.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import RecordList from '../../lib/ui/RecordList.svelte';
  import Tags from '../../lib/ui/Tags.svelte';
  import Time from '../../lib/ui/Time.svelte';
  import AppIcon from '../icons/AppIcon.svelte';
  import { stateOf, states, type ClientRow } from './client';
  import { kindOf, kinds } from './kinds';
  import { logoutStates } from './logout';

  const clients = new Resource(() => get<ClientRow[]>('/clients'));

  const kindLabel = (client: ClientRow) => kinds[kindOf(client)].label;
  const addressOf = (c: ClientRow) =>
    (c.protectedSite || c.homeURL).replace(/^https?:\/\/|[?#].*/g, '');
  const searchedText = (c: ClientRow) =>
    [
      c.name,
      c.description,
      c.clientId,
      kindLabel(c),
      addressOf(c),
      c.allowedScope,
      c.requiredRole,
      c.allowedRedirectURI,
    ].join(' ');
</script>

{#snippet name(client: ClientRow)}
  {@const { Icon } = kinds[kindOf(client)]}
  <div class="row what">
    {#if client.iconPath}
      <AppIcon path={client.iconPath} />
    {:else}
      <span class={['mark', client.clientDisabled ? 'plain' : 'good']}><Icon size={18} /></span>
    {/if}
    <div class="grow">
      <a class="covers" href="/panel/clients/{client.id}"><bdi>{client.name}</bdi></a>
      {#if client.description}<small><bdi>{client.description}</bdi></small>{/if}
      <small>{addressOf(client) || client.clientId}</small>
    </div>
  </div>
{/snippet}
{#snippet status(client: ClientRow)}<Badge of={states[stateOf(client)]} />{/snippet}
{#snippet kind(client: ClientRow)}
  <small>
    {kindLabel(client)}
    {#if client.chosenUsersOnly}for the people who are ticked{:else if client.requiredRole.length > 0}for
      <Tags items={client.requiredRole} most={3} />{/if}
  </small>
{/snippet}
{#snippet told(client: ClientRow)}<Badge of={logoutStates[client.logout.state]} />{/snippet}
{#snippet lastToken(client: ClientRow)}<Time
    at={client.lastTokenAt}
    otherwise={client.protectedSite ? 'see Activity' : 'never'}
  />{/snippet}

<Page title="Apps">
  {#snippet actions()}
    <a class="button primary" href="/panel/clients/new"><Plus size={18} /> Add an app</a>
  {/snippet}

  <Loaded resource={clients}>
    {#snippet children(rows)}
      {#if rows.length === 0}
        <p class="card empty">None yet. Add the first app that your household should sign in to.</p>
      {:else}
        <RecordList
          noun="app"
          {rows}
          {states}
          {stateOf}
          {searchedText}
          columns={[
            { label: 'Name', cell: name, key: (client) => client.name },
            { label: 'State', cell: status, key: stateOf },
            { label: 'Kind', cell: kind, key: kindLabel },
            { label: 'Told of sign-outs', cell: told, labelled: true },
            {
              label: 'Last used',
              cell: lastToken,
              key: (client) => timeKey(client.lastTokenAt),
              descending: true,
              labelled: true,
            },
          ]}
        />
      {/if}
    {/snippet}
  </Loaded>
</Page>

<style>
  .what {
    gap: 0.75rem;
    min-width: 9rem;
  }
  .mark {
    border-radius: var(--radius);
  }
</style>

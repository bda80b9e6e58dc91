<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import { get } from '../../lib/api';
  import { pageNumber } from '../../lib/listing';
  import { queryState } from '../../lib/query.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import RecordFilter from '../../lib/ui/RecordFilter.svelte';
  import type { LogEvent } from './event';
  import EventList from './EventList.svelte';

  const kinds = { '': 'All', refusal: 'Refusals', signin: 'Sign-ins', change: 'Changes' };

  const query = queryState({ kind: '', user: '', client: '', page: '1' });
  const page = $derived(pageNumber(query.page));
  const resource = new Resource(() => {
    const { kind, user, client } = query;
    return get<{ events: LogEvent[]; more: boolean }>('/events', { kind, user, client, page });
  });

  function turn(to = 1) {
    query.page = String(to);
    scrollTo({ top: 0 });
  }

  function choose(kind: string) {
    query.kind = kind;
    turn();
  }
</script>

<Page title="Activity" lead="Open a refusal to see why it happened, and how to mend it.">
  {#snippet actions()}
    <button class="button" onclick={resource.reload}><RefreshCw size={16} /> Refresh</button>
  {/snippet}

  <div class="filters">
    <div class="segments" role="group" aria-label="Kind">
      {#each Object.entries(kinds) as [kind, label] (kind)}
        <button aria-pressed={query.kind === kind} onclick={() => choose(kind)}>{label}</button>
      {/each}
    </div>
    <RecordFilter of="user" bind:value={query.user} onchange={() => turn()} />
    <RecordFilter of="client" bind:value={query.client} onchange={() => turn()} />
  </div>

  <Loaded {resource}>
    {#snippet children({ events, more })}
      {#if events.length === 0}<p class="card empty">Nothing of this kind is recorded.</p>{/if}
      <EventList {events} />
      {#if more || page > 1}
        <nav class="row" aria-label="Pages">
          <button class="button" disabled={page === 1} onclick={() => turn(page - 1)}>Newer</button>
          <button class="button" disabled={!more} onclick={() => turn(page + 1)}>Older</button>
        </nav>
      {/if}
    {/snippet}
  </Loaded>
  <p class="help">
    Refusals are kept for 30 days, sign-ins for 90 and changes for a year; each kind has a limit of
    its own, so none pushes out another. Of an address only the network is kept: the first 24 bits
    of IPv4 and the first 48 of IPv6.
  </p>
</Page>

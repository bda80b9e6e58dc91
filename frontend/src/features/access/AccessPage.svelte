<script lang="ts">
  import { pageNumber } from '../../lib/listing';
  import { queryState } from '../../lib/query.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import Pager from '../../lib/ui/Pager.svelte';
  import RecordFilter from '../../lib/ui/RecordFilter.svelte';
  import Search from '../../lib/ui/Search.svelte';
  import { getAccess, pageSize } from './access';
  import AccessTable from './AccessTable.svelte';
  import { getPeople, onPage, peopleFound } from './people';
  import { Ticks } from './ticks.svelte';

  const query = queryState({ search: '', user: '', client: '', page: '1' });
  const page = $derived(pageNumber(query.page));
  const everyone = getPeople();
  const resource = new Resource(async () => {
    const { search, user, client } = query;
    const turnedTo = page;
    const chosen = (await everyone).filter(({ id }) => !user || id === user);
    const found = peopleFound(chosen, search);
    const table = await getAccess(onPage(found, turnedTo), client);
    return { ...table, total: found.length };
  });
  const ticks = new Ticks(resource.reload);

  const turn = (to = 1) => (query.page = String(to));
</script>

<Page title="Who can use what?" lead="Changes are saved at once.">
  <div class="filters" role="search">
    <Search label="Search people" bind:value={query.search} oninput={() => turn()} />
    <RecordFilter of="user" bind:value={query.user} onchange={() => turn()} />
    <RecordFilter of="client" bind:value={query.client} onchange={() => turn()} />
  </div>
  <Loaded {resource}>
    {#snippet children(access)}
      {#if access.apps.length === 0}
        <p class="card empty">There is no app yet that people sign in to.</p>
      {:else if access.users.length === 0}
        <p class="card empty">Nobody matches.</p>
      {:else}
        <AccessTable {access} {ticks} />
        <Pager {page} size={pageSize} total={access.total} onturn={turn} />
      {/if}
    {/snippet}
  </Loaded>
</Page>

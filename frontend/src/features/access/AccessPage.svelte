<script lang="ts">
  import { get } from '../../lib/api';
  import { byName, pageNumber, searched } from '../../lib/listing';
  import { queryState } from '../../lib/query.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import Pager from '../../lib/ui/Pager.svelte';
  import RecordFilter from '../../lib/ui/RecordFilter.svelte';
  import Search from '../../lib/ui/Search.svelte';
  import type { UserRow } from '../users/user';
  import type { Access, Cell } from './access';
  import AccessTable from './AccessTable.svelte';
  import VerdictDialog from './VerdictDialog.svelte';

  const query = queryState({ search: '', user: '', client: '', page: '1' });
  const page = $derived(pageNumber(query.page));
  const pageSize = 25;
  const everyone = get<UserRow[]>('/users').then((users) => users.toSorted(byName));
  const resource = new Resource(async () => {
    const { search, user, client } = query;
    const first = (page - 1) * pageSize;
    const chosen = (await everyone).filter(({ id }) => !user || id === user);
    const found = searched(chosen, search, ({ name, username }) => `${name} ${username}`);
    const users = found.slice(first, first + pageSize).map(({ id }) => id);
    const table = await get<Access>('/access', { users: users.join(' '), client });
    return { ...table, total: found.length };
  });

  let opened = $state.raw<Cell>();

  const turn = (to = 1) => (query.page = String(to));
</script>

<Page
  title="Who can use what?"
  lead="Each person at each app, with the roles that the app gets. Choose one to see why."
>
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
        <AccessTable {access} onopen={(cell) => (opened = cell)} />
        <Pager {page} size={pageSize} total={access.total} onturn={turn} />
      {/if}
    {/snippet}
  </Loaded>
</Page>

{#if opened}<VerdictDialog cell={opened} onclose={() => (opened = undefined)} />{/if}

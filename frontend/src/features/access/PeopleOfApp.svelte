<script lang="ts">
  import { untrack } from 'svelte';
  import { get, outdated, send } from '../../lib/api';
  import { focusField } from '../../lib/forms/focus';
  import { same } from '../../lib/forms/merge';
  import { tell } from '../../lib/messages.svelte';
  import { queryValue } from '../../lib/query.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Pager from '../../lib/ui/Pager.svelte';
  import Search from '../../lib/ui/Search.svelte';
  import type { Client } from '../clients/client';
  import { allCells, getAccess, type Cell } from './access';
  import ChoosePeople from './ChoosePeople.svelte';
  import OnlyTicked from './OnlyTicked.svelte';
  import { getPeople, onPage, peopleFound } from './people';
  import TickList from './TickList.svelte';
  import { Ticks } from './ticks.svelte';

  interface Props {
    client: Client;
    /** Fetches the client anew: "Only the people I tick" changes its record. */
    reload?: () => Promise<void>;
  }
  let { client, reload }: Props = $props();

  const size = 10;
  const everyone = getPeople();
  let search = $state('');
  let page = $state(1);
  let choosing = $state(false);

  const resource = new Resource(async () => {
    const [{ id }, words, turnedTo] = [client, search, page];
    const people = await everyone;
    const found = peopleFound(people, words);
    const access = await getAccess(onPage(found, turnedTo, size), id);
    return { people, total: found.length, app: access.apps[0], cells: allCells(access) };
  });
  const ticks = new Ticks(resource.reload);

  // The list comes late, and pushes down the field that a link led to.
  const loaded = $derived(resource.data !== undefined);
  $effect(() => {
    if (loaded) untrack(() => focusField(queryValue('field')));
  });

  async function refresh() {
    await reload?.();
    await resource.reload();
  }

  async function setChosenOnly(chosenUsersOnly: boolean) {
    const { version, requiredRole } = await get<Client>(`/clients/${client.id}`);
    if (!chosenUsersOnly && !same(requiredRole, client.requiredRole)) {
      await refresh();
      throw outdated(`The required roles of ${client.name}`);
    }
    await send('PUT', `/clients/${client.id}`, { chosenUsersOnly, version });
    await refresh();
  }

  async function open() {
    await setChosenOnly(false);
    tell(`${client.name} is no longer only for those you tick.`, () => setChosenOnly(true));
  }

  async function keepTo(users: string[]) {
    await send('PUT', `/clients/${client.id}/users`, { users });
    await refresh();
    choosing = false;
    tell(`${client.name} is only for those you tick.`);
  }

  /** Where only a few have the app, they are likely to keep it. Where most do, picking is quicker than unpicking. */
  function fewWhoHaveIt(cells: Cell[], household: number) {
    const ids = cells.filter(({ verdict }) => verdict.ticked).map(({ user }) => user.id);
    return cells.length === household && ids.length <= household / 2 ? ids : [];
  }

  const whoElse = (roles: string[]) =>
    roles.length > 0
      ? `Now anyone with the role ${roles.join(' or ')} gets it too.`
      : 'Now each adult that you invite gets it too.';
</script>

<Card title="Who gets it" field="people" tight>
  <Loaded {resource}>
    {#snippet children({ people, total, app, cells })}
      {#if app}
        {#if people.length > size}
          <Search label="Search people" bind:value={search} oninput={() => (page = 1)} />
        {/if}
        {#if cells.length === 0}<p class="help">Nobody matches.</p>{/if}
        <TickList {cells} of="user" {ticks} />
        <Pager {page} {size} {total} onturn={(to) => (page = to)} inPlace />
        <OnlyTicked
          label="Only the people I tick"
          help={app.chosenUsersOnly
            ? 'Someone you invite later needs a tick too.'
            : whoElse(app.requiredRole)}
          on={app.chosenUsersOnly}
          onswitch={(on) => (on ? (choosing = true) : open())}
        />
        {#if choosing}
          <ChoosePeople
            {client}
            {people}
            start={fewWhoHaveIt(cells, people.length)}
            onchoose={keepTo}
            onclose={() => (choosing = false)}
          />
        {/if}
      {:else}
        <p class="help">Nobody signs in to it.</p>
      {/if}
    {/snippet}
  </Loaded>
</Card>

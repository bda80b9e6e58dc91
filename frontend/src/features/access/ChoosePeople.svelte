<!-- @component Asks who keeps an app. Nothing changes until all are chosen, so none of them is signed out. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { counted } from '../../lib/format';
  import Checkbox from '../../lib/forms/Checkbox.svelte';
  import DialogForm from '../../lib/forms/DialogForm.svelte';
  import { wordsOf } from '../../lib/outcome';
  import NotTold from '../../lib/ui/NotTold.svelte';
  import Pager from '../../lib/ui/Pager.svelte';
  import Search from '../../lib/ui/Search.svelte';
  import type { Client } from '../clients/client';
  import { notToldAmong } from '../clients/logout';
  import type { UserRow } from '../users/user';
  import { onPage, peopleFound, whoHas } from './people';

  interface Props {
    client: Client;
    people: UserRow[];
    /** Who is ticked at first. */
    start: string[];
    onchoose: (ids: string[]) => Promise<void>;
    onclose: () => void;
  }
  let { client, people, start, onchoose, onclose }: Props = $props();

  const size = 8;
  const chosen = new SvelteSet(untrack(() => start));
  let search = $state('');
  let page = $state(1);
  let problem = $state('');
  let gathering: Promise<void> | undefined;

  const found = $derived(peopleFound(people, search));

  async function tickThoseWhoHaveIt() {
    try {
      for (const id of await whoHas(client.id, people)) chosen.add(id);
      problem = '';
    } catch (error) {
      problem = wordsOf(error);
    }
  }

  async function onsubmit() {
    if (gathering) {
      await gathering;
      gathering = undefined;
      if (problem) return;
    }
    await onchoose([...chosen]);
  }
</script>

<DialogForm
  title="Who gets {client.name}?"
  action={chosen.size > 0 ? `Only ${counted(chosen.size, 'person')}` : 'Nobody for now'}
  danger={chosen.size === 0}
  {onsubmit}
  {onclose}
>
  <div class="stack tight">
    <p class="help">Those you tick stay signed in. Everyone else loses it.</p>
    {#if people.length > size}
      <Search label="Search people" bind:value={search} oninput={() => (page = 1)} />
    {/if}
    <ul class="ticks">
      {#each onPage(found, page, size) as { id, name, username } (id)}
        <li>
          <Checkbox
            text={name}
            note={username}
            bind:checked={() => chosen.has(id), (on) => (on ? chosen.add(id) : chosen.delete(id))}
          />
        </li>
      {/each}
    </ul>
    <Pager {page} {size} total={found.length} onturn={(to) => (page = to)} inPlace />
    <button type="button" class="button quiet" onclick={() => (gathering = tickThoseWhoHaveIt())}>
      Tick all who have it now
    </button>
    {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
    <NotTold apps={notToldAmong([client])} whom="the others" />
  </div>
</DialogForm>

<!-- @component Asks who gets a new app: everyone, or only the people who are ticked. -->
<script lang="ts">
  import { searched } from '../../lib/listing';
  import Checkbox from '../../lib/forms/Checkbox.svelte';
  import YesOrNo from '../../lib/forms/YesOrNo.svelte';
  import Search from '../../lib/ui/Search.svelte';
  import type { Person } from './adding';

  interface Props {
    people: Person[];
    chosenUsersOnly: boolean;
    /** The IDs of the people who are ticked. */
    users: string[];
  }
  let { people, chosenUsersOnly = $bindable(), users = $bindable() }: Props = $props();

  const mostShown = 12;
  let search = $state('');

  // "Everyone" leaves out those who get only the apps that are ticked for them.
  const offered = $derived(people.filter((person) => chosenUsersOnly || person.chosenAppsOnly));
  const searchable = $derived(offered.length > mostShown);
  const shown = $derived.by(() => {
    const found = searched(offered, searchable ? search : '', (p) => `${p.name} ${p.username}`);
    const first = new Set(found.slice(0, mostShown));
    return offered.filter((person) => first.has(person) || users.includes(person.id));
  });

  const tick = (id: string, ticked: boolean) =>
    (users = ticked ? [...users, id] : users.filter((other) => other !== id));
</script>

<YesOrNo
  name="users"
  question="Who gets it?"
  no="Everyone"
  yes="Only the people I tick"
  bind:value={chosenUsersOnly}
>
  {#if offered.length > 0}
    <div class="people">
      {#if !chosenUsersOnly}<p class="help">Children and guests get it only if ticked.</p>{/if}
      {#if searchable}<Search label="Search people" bind:value={search} oninput={() => {}} />{/if}
      <ul>
        {#each shown as { id, name } (id)}
          <li>
            <Checkbox
              text={name}
              bind:checked={() => users.includes(id), (ticked) => tick(id, ticked)}
            />
          </li>
        {/each}
      </ul>
    </div>
  {/if}
</YesOrNo>

<style>
  .people {
    padding: 0.25rem 0.8rem;
    border-radius: var(--radius);
    background: var(--sunken);
  }
  .help {
    padding-top: 0.4rem;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(13rem, 100%), 1fr));
  }
</style>

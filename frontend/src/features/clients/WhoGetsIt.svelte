<!-- @component Asks who gets a new app: everyone, or only the people who are ticked. -->
<script lang="ts">
  import { searched } from '../../lib/listing';
  import Checkbox from '../../lib/forms/Checkbox.svelte';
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

<fieldset class="stack tight" data-field="users">
  <legend>Who gets it?</legend>
  <div>
    <label class="row">
      <input type="radio" name="who" value={false} bind:group={chosenUsersOnly} /> Everyone
    </label>
    <label class="row">
      <input type="radio" name="who" value={true} bind:group={chosenUsersOnly} /> Only the people I tick
    </label>
  </div>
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
</fieldset>

<style>
  fieldset {
    gap: 0.25rem;
  }
  legend {
    font-weight: 600;
  }
  label {
    gap: 0.7rem;
    min-height: var(--target);
    cursor: pointer;
  }
  input {
    flex: none;
    width: 1.35rem;
    height: 1.35rem;
    margin: 0;
    accent-color: var(--accent);
  }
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

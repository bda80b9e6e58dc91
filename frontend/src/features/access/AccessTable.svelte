<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import NotTold from '../../lib/ui/NotTold.svelte';
  import { cellsOf, type Access, type App, type Person } from './access';
  import Tick from './Tick.svelte';
  import TickList from './TickList.svelte';
  import type { Ticks } from './ticks.svelte';

  let { access, ticks }: { access: Access; ticks: Ticks } = $props();

  const wide = new MediaQuery('min-width: 72rem');
  // More columns than these would scroll sideways.
  const fits = $derived(wide.current && access.apps.length <= 6);

  const audience = ({ chosenUsersOnly, requiredRole }: App) =>
    `for ${chosenUsersOnly ? 'those ticked' : requiredRole.join(' or ') || 'all adults'}`;
</script>

{#snippet who(user: Person)}
  <a href="/panel/users/{user.id}" title={user.name}>{user.name}</a>
  <small>{user.username}{user.chosenAppsOnly ? ' · ticked apps only' : ''}</small>
{/snippet}

{#if fits}
  <div class="card">
    <table aria-label="Who can use what">
      <thead>
        <tr>
          <th scope="col"><span class="unseen">Person</span></th>
          {#each access.apps as app (app.id)}
            <th scope="col">
              <a href="/panel/clients/{app.id}" title={app.name}>{app.name}</a>
              <small title={audience(app)}>{audience(app)}</small>
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each access.users as user (user.id)}
          {@const cells = cellsOf(user, access.apps)}
          {@const notTold = cells.flatMap((cell) => ticks.notTold(cell))}
          <tr class="person">
            <th scope="row">{@render who(user)}</th>
            {#each cells as cell (cell.app.id)}<td><Tick {cell} {ticks} /></td>{/each}
          </tr>
          {#if notTold.length > 0}
            <tr>
              <td colspan={cells.length + 1}><NotTold apps={notTold} whom={user.name} reveal /></td>
            </tr>
          {/if}
        {/each}
      </tbody>
    </table>
  </div>
{:else}
  <div class="cards">
    {#each access.users as user (user.id)}
      <section class="card tight">
        <h2>{@render who(user)}</h2>
        <TickList cells={cellsOf(user, access.apps)} of="app" {ticks} />
      </section>
    {/each}
  </div>
{/if}

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }
  .person {
    border-top: 1px solid var(--line);
  }
  th,
  td {
    padding: 0.3rem 0 0.3rem 0.6rem;
    vertical-align: top;
  }
  td + td,
  th + td {
    border-left: 1px solid var(--line);
  }
  th {
    padding-block: 0.5rem;
    font-size: 0.9375rem;
    font-weight: 600;
    line-height: 1.25;
    text-align: left;
  }
  th:first-child {
    width: 10.5rem;
    padding-inline: 0 0.5rem;
  }
  /* A word that is too long for its column is cut short, not broken. */
  th > a,
  th > small {
    display: block;
    overflow: hidden;
    overflow-wrap: normal;
    text-overflow: ellipsis;
  }
  th > a {
    min-height: 1.5rem;
  }
  small {
    font-size: 0.8125rem;
  }
  a {
    color: inherit;
    text-decoration: none;
  }
  a:hover {
    text-decoration: underline;
  }
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(20rem, 100%), 1fr));
    gap: 1.1rem;
    /* The last tick stays clear of its toast. */
    margin-bottom: 2rem;
  }
</style>

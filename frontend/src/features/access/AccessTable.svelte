<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import { cellsOf, type Access, type Cell, type Person } from './access';
  import Verdict from './Verdict.svelte';

  let { access, onopen }: { access: Access; onopen: (cell: Cell) => void } = $props();

  const wide = new MediaQuery('min-width: 72rem');
  // More columns than these would scroll sideways.
  const fits = $derived(wide.current && access.apps.length <= 7);
</script>

{#snippet who(user: Person)}
  <a href="/panel/users/{user.id}">{user.name}</a> <small>{user.username}</small>
{/snippet}

{#if fits}
  <div class="card">
    <table aria-label="Who can use what">
      <thead>
        <tr>
          <th scope="col"><span class="unseen">Person</span></th>
          {#each access.apps as app (app.id)}
            <th scope="col">
              <a href="/panel/clients/{app.id}">{app.name}</a>
              <small>for {app.requiredRole.join(' or ') || 'everyone'}</small>
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each access.users as user (user.id)}
          <tr>
            <th scope="row">{@render who(user)}</th>
            {#each cellsOf(user, access.apps) as cell (cell.app.id)}
              <td><Verdict {cell} {onopen} /></td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{:else}
  {#each access.users as user (user.id)}
    <section class="card tight">
      <h2>{@render who(user)}</h2>
      <ul>
        {#each cellsOf(user, access.apps) as cell (cell.app.id)}
          <li><Verdict {cell} {onopen} named /></li>
        {/each}
      </ul>
    </section>
  {/each}
{/if}

<style>
  table {
    width: 100%;
    border-spacing: 0.25rem;
    table-layout: fixed;
  }
  th {
    padding: 0.2rem 0.3rem;
    font-size: 0.9375rem;
    font-weight: 600;
    line-height: 1.25;
    text-align: left;
  }
  thead th {
    vertical-align: bottom;
  }
  thead th:first-child {
    width: 9.5rem;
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
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(17rem, 100%), 1fr));
    gap: 0.35rem;
  }
</style>

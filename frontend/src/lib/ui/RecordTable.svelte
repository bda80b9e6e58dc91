<!-- @component A table on a wide screen. On a narrow one each row is a card, headed by its first two cells. -->
<script lang="ts" generics="T extends { id: string }">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { MediaQuery } from 'svelte/reactivity';
  import type { Column } from '../listing';

  interface Props {
    label: string;
    rows: T[];
    columns: Column<T>[];
    sortedBy: string;
    descending: boolean;
    onsort: (label: string) => void;
  }
  let { label, rows, columns, sortedBy, descending, onsort }: Props = $props();

  const wide = new MediaQuery('min-width: 64rem');
  const Arrow = $derived(descending ? ArrowDown : ArrowUp);
  const order = $derived(descending ? 'descending' : 'ascending');
</script>

{#if wide.current}
  <div class="card frame">
    <table aria-label={label}>
      <thead>
        <tr>
          {#each columns as column (column.label)}
            <th scope="col" aria-sort={column.label === sortedBy ? order : undefined}>
              {#if column.key}
                <button class="row" onclick={() => onsort(column.label)}>
                  {column.label}
                  {#if column.label === sortedBy}<Arrow size={14} />{/if}
                </button>
              {:else}
                {column.label}
              {/if}
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each rows as row (row.id)}
          <tr>
            {#each columns as column (column.label)}
              <td class:brief={column.labelled}>{@render column.cell(row)}</td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{:else}
  <ul aria-label={label}>
    {#each rows as row (row.id)}
      <li class="card">
        <div class="row">
          <div class="grow">{@render columns[0]?.cell(row)}</div>
          {@render columns[1]?.cell(row)}
        </div>
        <div class="rest">
          {#each columns.slice(2).filter(({ wideOnly }) => !wideOnly) as column (column.label)}
            <div class={column.labelled ? 'help' : 'line'}>
              {column.labelled ? `${column.label}:` : ''}
              {@render column.cell(row)}
            </div>
          {/each}
        </div>
      </li>
    {/each}
  </ul>
{/if}

<style>
  .frame {
    padding: 0;
    overflow: hidden;
  }
  table {
    border-collapse: collapse;
  }
  th,
  td {
    padding: 0.6rem 0 0.6rem 1.1rem;
    text-align: left;
  }
  td:last-child,
  th:last-child {
    padding-right: 1.1rem;
  }
  th {
    padding-block: 0.3rem;
    color: var(--muted);
    font-size: 0.875rem;
    font-weight: 600;
    white-space: nowrap;
  }
  th button {
    gap: 0.25rem;
    min-height: 2.25rem;
    padding: 0;
    border: 0;
    background: none;
  }
  tbody tr {
    position: relative;
    border-top: 1px solid var(--line);
  }
  tbody tr:hover {
    background: var(--page);
  }
  .brief {
    color: var(--muted);
    font-size: 0.9375rem;
    white-space: nowrap;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(19rem, 100%), 1fr));
    gap: 0.6rem;
  }
  li {
    position: relative;
    gap: 0.55rem;
    padding: 0.8rem 0.9rem;
  }
  .rest {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0.4rem 1rem;
  }
  .line {
    width: 100%;
  }
</style>

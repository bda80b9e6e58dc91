<!-- @component Search, state filter, sorting and pages around a RecordTable. All four live in the URL. -->
<script lang="ts" generics="T extends { id: string }">
  import { counted, plural } from '../format';
  import { pageNumber, searched, sorted, type Column, type State } from '../listing';
  import { queryState } from '../query.svelte';
  import Pager from './Pager.svelte';
  import RecordTable from './RecordTable.svelte';
  import Search from './Search.svelte';

  interface Props {
    /** What one row is. */
    noun: string;
    rows: T[];
    /** The first is sorted by at first. */
    columns: [Column<T>, ...Column<T>[]];
    states: Record<string, State>;
    stateOf: (row: T) => string;
    searchedText: (row: T) => string;
  }
  let { noun, rows, columns, states, stateOf, searchedText }: Props = $props();

  const size = 50;
  const query = queryState({ search: '', state: '', sort: '', reversed: '', page: '1' });

  const column = $derived(columns.find(({ label }) => label === query.sort) ?? columns[0]);
  const ordered = $derived(sorted(rows, column, query.reversed !== ''));
  const found = $derived(
    searched(ordered, query.search, searchedText).filter(
      (row) => query.state === '' || stateOf(row) === query.state,
    ),
  );
  const page = $derived(Math.min(pageNumber(query.page), Math.ceil(found.length / size)));

  const toFirstPage = () => (query.page = '1');

  function sortBy(label: string) {
    query.reversed = label === column.label && query.reversed === '' ? '1' : '';
    query.sort = label;
    toFirstPage();
  }
</script>

<div class="filters" role="search">
  <Search label="Search {plural(noun)}" bind:value={query.search} oninput={toFirstPage} />
  <select class="input" aria-label="State" bind:value={query.state} onchange={toFirstPage}>
    <option value="">Any state</option>
    {#each Object.entries(states) as [value, { label }] (value)}
      <option {value}>{label}</option>
    {/each}
  </select>
  <select class="input" aria-label="Sort by" bind:value={() => column.label, sortBy}>
    {#each columns.filter(({ key }) => key) as { label } (label)}
      <option value={label}>By {label.toLowerCase()}</option>
    {/each}
  </select>
</div>

<p class="unseen" aria-live="polite">{counted(found.length, noun)}</p>
{#if found.length === 0}
  <p class="card empty">No {noun} matches.</p>
{:else}
  <RecordTable
    label="All {plural(noun)}"
    rows={found.slice((page - 1) * size, page * size)}
    {columns}
    sortedBy={column.label}
    descending={(column.descending ?? false) === (query.reversed === '')}
    onsort={sortBy}
  />
  <Pager {page} {size} total={found.length} onturn={(to) => (query.page = String(to))} />
{/if}

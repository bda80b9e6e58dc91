<script lang="ts">
  import { scopeMeaning } from '../words';

  let { items, most = Infinity }: { items: string[]; most?: number } = $props();
</script>

<span class="tags">
  {#each items.slice(0, most) as item (item)}<code title={scopeMeaning(item) ?? item}>
      {item}
    </code>{/each}
  {#if items.length > most}<small>+{items.length - most}</small>{/if}
</span>

<style>
  .tags {
    display: inline-flex;
    flex-wrap: wrap;
    gap: 0.25rem;
  }
  code {
    max-width: 15rem;
    padding: 0.1rem 0.4rem;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
    border-radius: 6px;
    background: var(--sunken);
    font-size: 0.8125rem;
  }
</style>

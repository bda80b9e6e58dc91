<!-- @component Who will have the first level, while that differs from the saved one. -->
<script lang="ts">
  import Notice from '../../lib/ui/Notice.svelte';

  let { levels, saved }: { levels: string[]; saved: string[] } = $props();

  const first = $derived(levels[0]);
  const placeIn = (list: string[], word?: string) =>
    list.findIndex((level) => level.toLowerCase() === word?.toLowerCase());
  /** Where the level that everyone has had now stands. */
  const place = $derived(placeIn(levels, saved[0]));
  const looksHigh = $derived(/admin|owner/i.test(first ?? ''));
</script>

<div aria-live="polite">
  {#if first && place !== 0}
    <Notice level={looksHigh ? 'warning' : 'info'}>
      <p>
        {#if place > 0}
          Everyone keeps the level that they have. People you add later will be
        {:else if saved.length === 0}
          Everyone will be
        {:else if placeIn(saved, first) < 0}
          Everyone who is <strong>{saved[0]}</strong> now will be
        {:else}
          People you add later will be
        {/if}
        <strong>{first}</strong>.
        {#if looksHigh}Put the lowest level first.{/if}
      </p>
    </Notice>
  {/if}
</div>

<style>
  div > :global(*) {
    margin-top: 0.5rem;
  }
</style>

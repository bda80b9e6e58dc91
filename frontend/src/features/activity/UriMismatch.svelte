<script lang="ts">
  import { byLikeness, difference, differenceInWords, type Marked } from './difference';
  import type { Mismatch } from './event';

  let { mismatch }: { mismatch: Mismatch } = $props();

  const { sent } = $derived(mismatch);
  const registered = $derived(byLikeness(sent, mismatch.registered));
  const [nearest] = $derived(registered);
</script>

{#snippet uri([before, differing, after]: Marked, tone: string)}
  <dd class="quote">
    {before}{#if differing}<mark class={tone}>{differing}</mark>{/if}{after}
  </dd>
{/snippet}

<dl>
  <dt>Sent by the app</dt>
  {@render uri(difference(sent, nearest ?? sent)[0], 'danger')}
  <dt>Registered here</dt>
  {#each registered as other (other)}
    {@render uri(other === nearest ? difference(sent, other)[1] : [other, '', ''], 'good')}
  {:else}
    <dd class="muted">None.</dd>
  {/each}
</dl>
{#if nearest}<p><strong>{differenceInWords(sent, nearest)}</strong></p>{/if}

<style>
  dl {
    display: grid;
    gap: 0.3rem;
  }
  dt {
    color: var(--muted);
    font-size: 0.875rem;
  }
  dd + dt {
    margin-top: 0.4rem;
  }
  /* A stranger wrote this text, and must not get to reorder how it reads. */
  dd {
    direction: ltr;
    unicode-bidi: bidi-override;
  }
  mark {
    padding: 0.1rem 0.2rem;
    border-radius: 4px;
    background: var(--tone);
    color: var(--surface);
    font-weight: 700;
  }
</style>

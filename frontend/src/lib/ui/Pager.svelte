<script lang="ts">
  import { number } from '../format';

  interface Props {
    /** Counted from 1. */
    page: number;
    size: number;
    total: number;
    /** For a list within a page, which does not scroll to its top. */
    inPlace?: boolean;
    onturn: (page: number) => void;
  }
  let { page, size, total, inPlace = false, onturn }: Props = $props();

  function turn(to: number) {
    onturn(to);
    if (!inPlace) scrollTo({ top: 0 });
  }
</script>

{#if total > size}
  <nav class="row" aria-label="Pages">
    <p class="grow help">
      {number((page - 1) * size + 1)}–{number(Math.min(page * size, total))} of {number(total)}
    </p>
    <button type="button" class="button" disabled={page <= 1} onclick={() => turn(page - 1)}>
      Previous
    </button>
    <button
      type="button"
      class="button"
      disabled={page * size >= total}
      onclick={() => turn(page + 1)}
    >
      Next
    </button>
  </nav>
{/if}

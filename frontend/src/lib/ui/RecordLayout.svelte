<!-- @component A record's form, with cards before and after it on a phone, and beside it on a desktop. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { first, children, last }: { first: Snippet; children: Snippet; last: Snippet } = $props();
</script>

<div class="columns">
  <div class="stack side">{@render first()}</div>
  <div class="form">{@render children()}</div>
  <div class="stack side">{@render last()}</div>
</div>

<style>
  @media (min-width: 70rem) {
    .columns {
      grid-template-rows: auto 1fr;
    }
    .form {
      grid-area: 1 / 1 / 3;
    }
    .side {
      grid-column: 2;
    }
  }
</style>

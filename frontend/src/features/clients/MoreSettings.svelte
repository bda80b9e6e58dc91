<!-- @component Folds away the protocol's fields. A link to one of them, or a problem at one, unfolds it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { children }: { children: Snippet } = $props();
</script>

<details>
  <summary>More settings</summary>
  <div class="stack">{@render children()}</div>
</details>

<style>
  details {
    margin-bottom: -0.5rem;
    padding-top: 0.3rem;
    border-top: 1px solid var(--line);
  }
  .stack {
    padding-block: 0.5rem;
  }
</style>

<script lang="ts">
  import type { Recipe } from './recipe';

  let { recipe }: { recipe: Recipe } = $props();
</script>

<p class="help">
  {#if recipe.tried === 'run'}
    Latchkey’s tests run this recipe with the real app. It follows
  {:else}
    This recipe was not run with the real app, only checked against
  {/if}
  <a href={recipe.source} target="_blank" rel="noreferrer">the documentation</a>.
</p>

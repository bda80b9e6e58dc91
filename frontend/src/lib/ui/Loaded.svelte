<script lang="ts" generics="T">
  import { untrack, type Snippet } from 'svelte';
  import { returnToPlace } from '../places';
  import type { Resource } from '../resource.svelte';
  import Notice from './Notice.svelte';

  let { resource, children }: { resource: Resource<T>; children: Snippet<[T]> } = $props();

  const loaded = $derived(resource.data !== undefined);
  $effect(() => {
    if (loaded) untrack(returnToPlace);
  });
</script>

{#if resource.failure}
  <Notice level="danger" alert>
    <p>{resource.failure}</p>
    <p><button class="button" onclick={resource.reload}>Try again</button></p>
  </Notice>
{/if}
{#if resource.data !== undefined}
  {@render children(resource.data)}
{:else if !resource.failure}
  <p class="empty" aria-busy="true">Loading…</p>
{/if}

<style>
  /* Most loads end before it shows. */
  [aria-busy] {
    animation: wait 0.4s step-end;
  }
  @keyframes wait {
    from {
      visibility: hidden;
    }
  }
</style>

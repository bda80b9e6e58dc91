<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import { onMount, type Snippet } from 'svelte';
  import { focusField } from '../forms/focus';
  import { visit } from '../navigation.svelte';
  import { linkBackTo } from '../places';
  import { queryValue } from '../query.svelte';

  interface Props {
    title: string;
    lead?: string | Snippet;
    /** The view that this one belongs to. */
    back?: string;
    /** Stands before the title. */
    icon?: Snippet;
    actions?: Snippet;
    children: Snippet;
  }
  let { title, lead, back, icon, actions, children }: Props = $props();

  let heading: HTMLElement;

  // A cure's link names a field. Otherwise the heading tells a screen reader that the view changed.
  onMount(() => {
    if (!focusField(queryValue('field')) && visit.count > 1) heading.focus({ preventScroll: true });
  });
</script>

<svelte:head><title>{title} · Latchkey</title></svelte:head>

<div class="top">
  <div class="row">
    {#if back}
      <a class="button quiet back" href={linkBackTo(back)}>
        <ChevronLeft size={22} /><span class="unseen">Back</span>
      </a>
    {/if}
    {@render icon?.()}
    <h1 class="grow" tabindex="-1" bind:this={heading}><bdi>{title}</bdi></h1>
    {@render actions?.()}
  </div>
  {#if typeof lead === 'string'}
    <p class="muted">{lead}</p>
  {:else if lead}
    <p class="muted row wrap">{@render lead()}</p>
  {/if}
</div>
{@render children()}

<style>
  .top {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.25rem;
  }
  .top > div {
    min-height: var(--target);
  }
  h1 {
    outline: none;
  }
  .back {
    margin: 0 -0.5rem 0 -0.85rem;
  }
</style>

<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    help?: string;
    /** The name by which a link's `?field=` finds this card. */
    field?: string;
    /** For lists, which bring their own spacing. */
    tight?: boolean;
    children: Snippet;
  }
  let { title, help, field, tight = false, children }: Props = $props();
  const id = $props.id();
</script>

<section class={['card', { tight }]} aria-labelledby={id} data-field={field} tabindex="-1">
  <div>
    <h2 {id}>{title}</h2>
    {#if help}<p class="help">{help}</p>{/if}
  </div>
  {@render children()}
</section>

<style>
  section:focus {
    outline: none;
  }
</style>

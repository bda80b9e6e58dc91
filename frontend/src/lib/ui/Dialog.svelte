<!-- @component A modal dialog, open for as long as it is rendered. -->
<script lang="ts">
  import { onMount, type Snippet } from 'svelte';

  let { title, onclose, children }: { title: string; onclose: () => void; children: Snippet } =
    $props();
  const id = $props.id();

  let dialog: HTMLDialogElement;

  onMount(() => {
    const opener = document.activeElement;
    dialog.showModal();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  });
</script>

<dialog aria-labelledby={id} bind:this={dialog} {onclose}>
  <div class="stack">
    <h2 {id}>{title}</h2>
    {@render children()}
  </div>
</dialog>

<style>
  dialog {
    width: 29rem;
    max-width: calc(100vw - 1.5rem);
    padding: clamp(1.1rem, 4vw, 1.6rem);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    color: inherit;
  }
  dialog::backdrop {
    background: rgb(6 12 10 / 60%);
  }
  h2 {
    font-size: 1.25rem;
    line-height: 1.25;
  }
</style>

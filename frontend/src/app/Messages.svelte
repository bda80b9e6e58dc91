<script lang="ts">
  import { messages } from '../lib/messages.svelte';
  import Confirm from './Confirm.svelte';
</script>

{#key messages.question}
  {#if messages.question}<Confirm question={messages.question} />{/if}
{/key}

<div class="toasts" role="status">
  {#if messages.toast}
    <p class:bad={messages.toast.bad}>{messages.toast.text}</p>
  {/if}
</div>

<style>
  .toasts {
    position: fixed;
    z-index: 5;
    inset: 0.3rem 0.6rem auto;
    display: flex;
    justify-content: center;
    pointer-events: none;
  }
  p {
    flex: 0 1 26rem;
    text-align: center;
    padding: 0.65rem 1.1rem;
    border-radius: var(--radius);
    background: var(--text);
    color: var(--page);
    box-shadow: var(--shadow);
  }
  .bad {
    background: var(--danger);
  }
</style>

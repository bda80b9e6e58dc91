<script lang="ts">
  import { attempt, messages, tell } from '../lib/messages.svelte';
  import Confirm from './Confirm.svelte';

  async function undo(action: () => Promise<unknown>) {
    messages.toast = undefined;
    await attempt(() => action().then(() => tell('Undone.')));
  }
</script>

{#key messages.question}
  {#if messages.question}<Confirm question={messages.question} />{/if}
{/key}

<div class="toasts" role="status">
  {#if messages.toast}
    {@const { text, bad, undo: action } = messages.toast}
    <div class={['toast', { bad }]}>
      <p>{text}</p>
      {#if action}<button onclick={() => undo(action)}>Undo</button>{/if}
    </div>
  {/if}
</div>

<style>
  .toasts {
    position: fixed;
    z-index: 5;
    inset: auto 0.6rem calc(var(--tab-bar) + var(--save-bar, 0px) + 0.4rem);
    display: flex;
    justify-content: center;
    pointer-events: none;
  }
  .toast {
    display: flex;
    flex: 0 1 26rem;
    align-items: center;
    min-width: 0;
    border-radius: var(--radius);
    background: var(--text);
    color: var(--page);
    box-shadow: var(--shadow);
    font-size: 0.9375rem;
    line-height: 1.3;
  }
  .bad {
    background: var(--danger);
  }
  p {
    flex: auto;
    padding: 0.7rem 0.9rem;
  }
  button {
    flex: none;
    align-self: stretch;
    min-height: var(--target);
    padding: 0 0.9rem;
    border: 0;
    background: none;
    font-weight: 650;
    outline-color: currentcolor;
    outline-offset: -5px;
    text-decoration: underline;
    pointer-events: auto;
  }
  /* The side bar has room to spare. */
  @media (min-width: 56rem) {
    .toasts {
      inset: auto auto 4rem 0.6rem;
      width: 12.8rem;
    }
    .toast {
      flex-direction: column;
      align-items: stretch;
    }
    button {
      margin-top: -0.6rem;
      text-align: left;
    }
  }
</style>

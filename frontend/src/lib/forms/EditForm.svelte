<script lang="ts" generics="T extends Values">
  import type { Snippet } from 'svelte';
  import { confirm } from '../messages.svelte';
  import Changes from '../ui/Changes.svelte';
  import Notice from '../ui/Notice.svelte';
  import type { Edit } from './edit.svelte';
  import Form from './Form.svelte';
  import type { Values } from './merge';

  interface Props {
    edit: Edit<T>;
    /** The words on the button that saves. */
    action: string;
    onsubmit: () => Promise<unknown>;
    children: Snippet;
  }
  let { edit, action, onsubmit, children }: Props = $props();

  // On a phone it is a finger's width from the button that saves.
  async function undo() {
    const question = {
      title: 'Undo all changes?',
      text: 'What you changed and have not saved is lost.',
    };
    if (await confirm({ ...question, action: 'Undo all', cancel: 'Keep editing' })) edit.discard();
  }
</script>

<Form submission={edit} {onsubmit}>
  {#if edit.theirs}
    <Notice level="warning" alert>
      <p>
        <strong>Someone else saved this while you were editing.</strong> Nothing of theirs was overwritten.
      </p>
      <Changes changes={edit.theirs} />
      <p>The form now has your changes on top of theirs. Check it, then save again.</p>
    </Notice>
  {:else if edit.restored && edit.dirty}
    <Notice level="info">
      <p><strong>Your unsaved changes are back.</strong> A password or secret is never kept.</p>
    </Notice>
  {/if}
  {@render children()}

  {#snippet buttons()}
    <div class="bar row" class:dirty={edit.dirty}>
      <button class="button primary" aria-disabled={edit.busy}>{action}</button>
      {#if edit.dirty}
        <button type="button" class="button quiet" onclick={undo}>Undo all</button>
      {/if}
    </div>
  {/snippet}
</Form>

<style>
  .bar {
    margin: -0.6rem;
    padding: 0.6rem;
  }
  .primary {
    flex: auto;
  }
  @media (min-width: 44rem) {
    .primary {
      flex: 0 1 12rem;
    }
  }
  /* Once there is something to save, the button stays in reach. */
  .dirty {
    position: sticky;
    z-index: 2;
    bottom: var(--tab-bar);
    background: var(--page);
  }
  /* Its height, which a toast keeps clear of. */
  :global(:root):has(.dirty) {
    --save-bar: calc(var(--target) + 1.2rem);
  }
</style>

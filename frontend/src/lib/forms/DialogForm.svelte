<script lang="ts">
  import type { Snippet } from 'svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Form from './Form.svelte';
  import { Submission } from './submission.svelte';

  interface Props {
    title: string;
    action: string;
    cancel?: string;
    danger?: boolean;
    onsubmit: () => Promise<unknown>;
    onclose: () => void;
    children: Snippet;
  }
  let { title, action, cancel = 'Cancel', danger, onsubmit, onclose, children }: Props = $props();

  const submission = new Submission();
</script>

<Dialog {title} {onclose}>
  <Form {submission} {onsubmit}>
    {@render children()}

    {#snippet buttons()}
      <div class="buttons">
        <button type="button" class="button" onclick={onclose}>{cancel}</button>
        <button class={['button primary', { danger }]} aria-disabled={submission.busy}>
          {action}
        </button>
      </div>
    {/snippet}
  </Form>
</Dialog>

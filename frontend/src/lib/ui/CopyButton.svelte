<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Copy from '@lucide/svelte/icons/copy';
  import { copyText } from '../clipboard';

  let { text, what }: { text: string; what: string } = $props();

  let copied = $state('');

  async function copy() {
    if (await copyText(text)) copied = text;
  }
</script>

<button type="button" class="button quiet" onclick={copy} onblur={() => (copied = '')}>
  {#if copied === text}<Check size={18} />{:else}<Copy size={18} />{/if}
  <span class="unseen">Copy {what}</span>
</button>

<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Copy from '@lucide/svelte/icons/copy';
  import { complain, tell } from '../messages.svelte';

  let { text, what }: { text: string; what: string } = $props();

  let copied = $state('');

  // Plain http on a home network has no clipboard API.
  function copyByEvent(): boolean {
    const fill = (event: ClipboardEvent) => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    const done = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    return done;
  }

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      if (!copyByEvent()) return complain('The browser would not copy. Select the text instead.');
    }
    copied = text;
    tell('Copied.');
  }
</script>

<button type="button" class="button quiet" onclick={copy} onblur={() => (copied = '')}>
  {#if copied === text}<Check size={18} />{:else}<Copy size={18} />{/if}
  <span class="unseen">Copy {what}</span>
</button>

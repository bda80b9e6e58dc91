<!-- @component An app's own picture, which is saved at once. While it has none, the children offer another icon. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { ApiError, send } from '../../lib/api';
  import { tell } from '../../lib/messages.svelte';
  import { wordsOf } from '../../lib/outcome';
  import type { ClientProps } from '../clients/client';
  import AppIcon from './AppIcon.svelte';
  import { scaledDown } from './picture';

  let { client, reload, children }: ClientProps & { children: Snippet } = $props();

  const path = $derived(`/clients/${client.id}/icon`);
  let chooser: HTMLInputElement;
  let uploadButton: HTMLButtonElement;
  let busy = $state(false);
  let problem = $state('');

  async function change(request: () => Promise<unknown>, done: string) {
    if (busy) return;
    [busy, problem] = [true, ''];
    try {
      await request();
      await reload();
      tell(done);
    } catch (error) {
      problem = (error instanceof ApiError && error.fields.uploadedIcon) || wordsOf(error);
    }
    busy = false;
  }

  async function upload() {
    const file = chooser.files?.[0];
    if (!file) return;
    await change(async () => send('PUT', path, await scaledDown(file)), 'The picture is saved.');
    chooser.value = ''; // so that the same file can be chosen again
  }

  async function remove() {
    await change(() => send('DELETE', path), 'The picture is removed.');
    uploadButton.focus();
  }
</script>

<div class="stack tight">
  {#if client.uploadedIcon}
    <strong>Icon</strong>
    <p class="row help"><AppIcon path={client.iconPath} size={44} /> A picture of your own.</p>
  {:else}
    {@render children()}
  {/if}
  <div class="row wrap">
    <button
      type="button"
      class="button"
      aria-disabled={busy}
      onclick={() => busy || chooser.click()}
      bind:this={uploadButton}
    >
      Upload a picture
    </button>
    {#if client.uploadedIcon}
      <button type="button" class="button quiet" onclick={remove}>
        Remove <span class="unseen">the picture</span>
      </button>
    {/if}
  </div>
  <p class="help">PNG, JPEG or WebP. Anyone who reaches the app’s sign-in page sees it.</p>
  {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
  <input
    type="file"
    accept="image/png, image/jpeg, image/webp"
    hidden
    onchange={upload}
    bind:this={chooser}
  />
</div>

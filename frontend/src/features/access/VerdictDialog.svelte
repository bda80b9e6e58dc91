<script lang="ts">
  import Dialog from '../../lib/ui/Dialog.svelte';
  import Tags from '../../lib/ui/Tags.svelte';
  import { inWords, type Cell } from './access';

  let { cell, onclose }: { cell: Cell; onclose: () => void } = $props();

  const { user, app, verdict } = $derived(cell);
  const { why, cure } = $derived(inWords(cell));
</script>

<Dialog title="{user.name} {verdict.denial ? 'cannot' : 'can'} use {app.name}" {onclose}>
  <p>{why}</p>
  {#if !verdict.denial}
    <div>
      <h3>The token can carry</h3>
      <p><Tags items={verdict.scope} /></p>
      <p class="help">
        Their roles that are also among the app’s allowed scopes, as far as the app asks for them.
        It may always ask who they are.
      </p>
    </div>
    {#if verdict.withheld.length > 0}
      <div>
        <h3>Kept from the app</h3>
        <p><Tags items={verdict.withheld} /></p>
      </div>
    {/if}
  {/if}
  <div class="buttons">
    <button class="button" onclick={onclose}>Close</button>
    <a class="button primary" href="/panel{cure.path}">{cure.label}</a>
  </div>
</Dialog>

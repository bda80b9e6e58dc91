<script lang="ts">
  import { counted } from '../../lib/format';
  import Card from '../../lib/ui/Card.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import Time from '../../lib/ui/Time.svelte';
  import type { Backups } from './overview';

  let { backups }: { backups: Backups } = $props();
</script>

<Card title="Backups" field="backups" tight>
  {#if backups.failure}
    <Notice level="danger">
      <p>The last try failed <Time at={backups.failure.at} />: {backups.failure.cause}.</p>
    </Notice>
  {/if}
  {#if backups.folder}
    <p>
      {#if backups.lastAt}The last was made and checked <strong>
          <Time at={backups.lastAt} />
        </strong>.
      {:else}None has been made yet.{/if}
    </p>
    <p class="help">
      One is made each day, and {counted(backups.keep, 'backup')}
      {backups.keep === 1 ? 'stays' : 'stay'} in <code>{backups.folder}</code>. A copy belongs on
      another disk: copy that folder now and then, or set <code>BACKUP_DIR</code> to a folder there.
    </p>
  {:else}
    <p>Latchkey makes none by itself.</p>
    <p class="help">
      For one each day, set <code>BACKUP_DIR</code> to a folder on another disk
      {#if backups.keep === 0}and leave out <code>BACKUP_KEEP=0</code>{/if}
      and restart.
    </p>
  {/if}
  {#if backups.lastByHandAt}
    <p class="help">The backup command was last run <Time at={backups.lastByHandAt} />.</p>
  {/if}
</Card>

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>

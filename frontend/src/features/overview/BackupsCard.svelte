<script lang="ts">
  import { counted } from '../../lib/format';
  import Card from '../../lib/ui/Card.svelte';
  import Copyable from '../../lib/ui/Copyable.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import Time from '../../lib/ui/Time.svelte';
  import type { Backups } from './overview';

  let { backups }: { backups: Backups } = $props();
</script>

<Card title="Backups" field="backups" tight>
  {#if backups.damage}
    <Notice level="danger">
      <p><strong>The database is damaged.</strong> {backups.damage.outlook}</p>
    </Notice>
    {#if backups.damage.command}
      <Copyable label="Stop the server, and run this command" text={backups.damage.command} />
    {/if}
  {:else if backups.failure}
    <Notice level="danger">
      <p>The last try failed <Time at={backups.failure.at} />: {backups.failure.cause}.</p>
    </Notice>
  {/if}
  {#if backups.folder}
    <p>
      {#if backups.lastAt}The last was made and checked <strong>
          <Time at={backups.lastAt} />
        </strong>.
        {#if backups.outdated}It does not have the latest changes.{/if}
      {:else}None has been made yet.{/if}
    </p>
    <p class="help">
      {#if backups.damage}
        No backup is made or deleted while the database is damaged.
      {:else}
        A backup is made each day, and is made again about ten minutes after a change.
      {/if}
      The backups of the last {backups.keep === 1 ? 'day' : counted(backups.keep, 'day')} stay in
      <code>{backups.folder}</code>.
      {#if !backups.onAnotherDisk}
        A copy belongs on another disk: copy that folder now and then, or set
        <code>BACKUP_DIR</code> to a folder there.
      {/if}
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

<script lang="ts">
  import RecordLayout from '../../lib/ui/RecordLayout.svelte';
  import ClientForm from './ClientForm.svelte';
  import ClientFrame from './ClientFrame.svelte';
  import ClientRecord from './ClientRecord.svelte';
  import Credentials from './Credentials.svelte';
</script>

<ClientFrame tab="Settings">
  {#snippet view({ client, reload }, roles)}
    <RecordLayout>
      {#snippet first()}<Credentials {client} {reload} />{/snippet}
      <ClientForm {client} {reload} {roles} />
      {#snippet last()}<ClientRecord {client} />{/snippet}
    </RecordLayout>
  {/snippet}
</ClientFrame>

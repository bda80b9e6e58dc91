<!-- @component What a change of the issuer breaks, and the way through. -->
<script lang="ts">
  import { session } from '../../lib/api';
  import { counted } from '../../lib/format';
  import Card from '../../lib/ui/Card.svelte';
  import Copyable from '../../lib/ui/Copyable.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import { shellWord } from '../snippets/quote';
  import type { Current } from './plan';

  let { current, issuer }: { current: Current; issuer: URL } = $props();

  const old = new URL(session().site.issuer);
  const newHost = $derived(issuer.hostname !== old.hostname);
  const losesPasskey = $derived(newHost && current.hasPasskey);
  const others = $derived(newHost ? current.othersWithPasskeys : 0);
  const apps = $derived(issuer.origin === old.origin ? 0 : current.clients);
  const recover = $derived(
    `latchkey recover ${current.username.startsWith('-') ? '-- ' : ''}${shellWord(current.username)}`,
  );
</script>

{#if losesPasskey || others > 0 || apps > 0}
  <Card title="Before you change it" tight>
    {#if losesPasskey && !current.hasPassword}
      <Notice level="danger">
        <p>
          <strong>You would be locked out.</strong> Your passkey works only at {old.hostname}, and
          you have no password.
        </p>
        <p><a class="button" href="/changepassword" target="_self">Set a password first</a></p>
      </Notice>
      <p class="help">Or run this on the server afterwards. It prints a link that lets you in.</p>
      <Copyable label="Command to get back in" text={recover} />
    {:else if losesPasskey}
      <Notice level="warning">
        <p>
          Your passkey works only at {old.hostname}. At the new address, sign in with your password
          and add another. If you have forgotten it, run <code>{recover}</code> on the server.
        </p>
      </Notice>
    {/if}
    {#if others > 0}
      <Notice level="warning">
        <p>
          The passkeys of {counted(others, 'person')} besides you will stop working. Whoever has no password
          then needs a recovery link, from their page under People.
        </p>
      </Notice>
    {/if}
    {#if apps > 0}
      <Notice level="warning">
        <p>
          You have {counted(apps, 'app')} set up with {old.origin}. Afterwards, paste the settings
          from each one’s Connect tab again. Some apps then take people for new ones.
        </p>
      </Notice>
    {/if}
  </Card>
{/if}

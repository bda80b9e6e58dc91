<!-- @component Stands before anything that hands out the issuer, for as long as that leads nowhere from elsewhere. -->
<script lang="ts">
  import { session } from '../../lib/api';
  import Notice from '../../lib/ui/Notice.svelte';
  import { isLoopback } from './address';

  const { issuer } = session().site;
</script>

{#if isLoopback(issuer)}
  <div role="note" aria-label="Latchkey’s own address">
    <Notice level="warning">
      <p>
        <strong>Phones and containers cannot reach {issuer}.</strong>
        <a href="/panel/address">Give Latchkey a real address</a>
        in <code>SITE_AUTH_URL</code> before you paste its settings.
      </p>
    </Notice>
  </div>
{/if}

<!-- @component Stands before the first app, since the domain is hard to change once apps know the addresses. -->
<script lang="ts">
  import { session } from '../../lib/api';
  import Notice from '../../lib/ui/Notice.svelte';

  const { emailDomain } = session().site;
</script>

{#if emailDomain.toLowerCase().endsWith('.invalid')}
  <div role="note" aria-label="Stand-in email addresses">
    <Notice level="info">
      <p>
        <strong>Before your first app:</strong> apps are told made-up email addresses, like anna@{emailDomain},
        and some refuse those. Best set <code>OIDC_EMAIL_DOMAIN=home.internal</code> now and restart Latchkey.
        Apps find accounts by address, so a later change can lose them.
      </p>
    </Notice>
  </div>
{/if}

<style>
  code {
    display: inline-block;
    font-size: 0.8125rem;
  }
</style>

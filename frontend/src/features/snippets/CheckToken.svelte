<script lang="ts">
  import { session } from '../../lib/api';
  import Card from '../../lib/ui/Card.svelte';
  import Copyable from '../../lib/ui/Copyable.svelte';
  import { introspectCurl } from './curl';

  let { clientId, secret }: { clientId: string; secret?: string } = $props();

  const { issuer } = session().site;
</script>

<Card title="Check a token" help="The API asks Latchkey about each token that it is sent.">
  <Copyable
    label="Command to check a token"
    text={introspectCurl({ issuer, clientId, clientSecret: secret })}
  />
  <p class="help">
    Set <code>TOKEN</code>
    {#if !secret}and <code>CLIENT_SECRET</code>{/if} in the shell first. Let a request in only if the
    answer has <code>"active": true</code> and its <code>scope</code> holds the role that you need.
  </p>
  <Copyable label="Public keys" text="{issuer}/oauth/jwks" />
  <p class="help">
    With these the API can check a token’s signature by itself instead, but it then misses a
    sign-out or a disabled user until the token runs out.
  </p>
</Card>

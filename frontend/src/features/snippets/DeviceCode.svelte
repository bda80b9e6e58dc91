<script lang="ts">
  import { session } from '../../lib/api';
  import Card from '../../lib/ui/Card.svelte';
  import Copyable from '../../lib/ui/Copyable.svelte';

  let { clientId }: { clientId: string } = $props();

  const { issuer } = session().site;
</script>

<Card
  title="Sign in by code"
  help="The device asks for a code as {clientId}, shows it, and waits until someone has typed it."
>
  <Copyable label="Device authorization endpoint" text="{issuer}/oauth/device" />
  <Copyable label="Token endpoint" text="{issuer}/oauth/token" />
  <Copyable label="Where people type the code" text="{issuer}/device" />
</Card>

<script lang="ts">
  import { Router } from 'sv-router';
  import { Resource } from '../lib/resource.svelte';
  import { openSession } from '../lib/api';
  import { adoptTimeZone } from '../lib/timeZone.svelte';
  import Loaded from '../lib/ui/Loaded.svelte';
  import Messages from './Messages.svelte';
  import './routes';

  const session = new Resource(async () => {
    const opened = await openSession();
    await adoptTimeZone(opened.site.timeZone);
    return opened;
  });
</script>

<Loaded resource={session}><Router base="panel" /></Loaded>
<Messages />

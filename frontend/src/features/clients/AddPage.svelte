<!-- @component The second step of adding an app, around its form. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import LocalIssuer from '../snippets/LocalIssuer.svelte';
  import { getHousehold, type Household } from './adding';

  let { title, lead, form }: { title: string; lead: string; form: Snippet<[Household]> } = $props();

  const resource = new Resource(getHousehold);
</script>

<Page {title} {lead} back="/clients/new">
  <div class="stack narrow">
    <LocalIssuer />
    <Loaded {resource} children={form} />
  </div>
</Page>

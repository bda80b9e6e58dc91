<!-- @component The second step of adding an app, around its form. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import LocalIssuer from '../snippets/LocalIssuer.svelte';
  import { getHousehold, type Household } from './adding';
  import StandInAddress from './StandInAddress.svelte';

  interface Props {
    title: string;
    lead: string;
    /** False for a device or an API, which is told nobody's address. */
    forPeople?: boolean;
    form: Snippet<[Household]>;
  }
  let { title, lead, forPeople = true, form }: Props = $props();

  const resource = new Resource(getHousehold);
</script>

<Page {title} {lead} back="/clients/new">
  <div class="stack narrow">
    <LocalIssuer />
    {#if forPeople && resource.data?.hasApps === false}<StandInAddress />{/if}
    <Loaded {resource} children={form} />
  </div>
</Page>

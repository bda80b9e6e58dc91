<script lang="ts">
  import { get, type Suggestions } from '../../lib/api';
  import { Resource } from '../../lib/resource.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import NewUserForm from './NewUserForm.svelte';

  const resource = new Resource(() => get<Suggestions>('/suggestions'));
</script>

<Page title="New user" back="/users">
  <Loaded {resource}>
    {#snippet children(suggestions)}
      <div class="narrow"><NewUserForm {suggestions} /></div>
    {/snippet}
  </Loaded>
</Page>

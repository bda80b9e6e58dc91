<script lang="ts">
  import { get, type Suggestions } from '../../lib/api';
  import { Resource } from '../../lib/resource.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import { getAccess } from '../access/access';
  import NewUserForm from './NewUserForm.svelte';
  import type { UserRow } from './user';

  const resource = new Resource(() =>
    Promise.all([get<Suggestions>('/suggestions'), getAccess([]), get<UserRow[]>('/users')]),
  );
</script>

<Page title="Invite someone" back="/users">
  <Loaded {resource}>
    {#snippet children([suggestions, { apps }, users])}
      <div><NewUserForm {suggestions} {apps} {users} reload={resource.reload} /></div>
    {/snippet}
  </Loaded>
</Page>

<style>
  div {
    max-width: 34rem;
  }
  @media (max-height: 48rem) {
    div {
      margin-top: -0.75rem;
    }
  }
</style>

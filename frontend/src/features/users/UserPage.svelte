<script lang="ts">
  import { get, session, type Suggestions } from '../../lib/api';
  import { visit } from '../../lib/navigation.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Badge from '../../lib/ui/Badge.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import RecordLayout from '../../lib/ui/RecordLayout.svelte';
  import Time from '../../lib/ui/Time.svelte';
  import SignIns from './SignIns.svelte';
  import { states, type User } from './user';
  import UserForm from './UserForm.svelte';
  import UserRecord from './UserRecord.svelte';
  import WaysIn from './WaysIn.svelte';

  const { id } = visit;
  const resource = new Resource(() =>
    Promise.all([get<User>(`/users/${id}`), get<Suggestions>('/suggestions')]),
  );
  const { reload } = resource;
</script>

<Loaded {resource}>
  {#snippet children([user, { roles }])}
    <Page title={user.name} back="/users">
      {#snippet lead()}
        <Badge of={states[user.state]} />
        {#if user.id === session().id}<Badge of={{ label: 'You', tone: 'plain' }} />{/if}
        <span>Last sign-in: <Time at={user.lastLogin} /></span>
      {/snippet}

      <RecordLayout>
        {#snippet first()}<WaysIn {user} {reload} />{/snippet}
        <UserForm {user} {reload} {roles} />
        {#snippet last()}
          <SignIns {user} {reload} />
          <UserRecord {user} />
        {/snippet}
      </RecordLayout>
    </Page>
  {/snippet}
</Loaded>

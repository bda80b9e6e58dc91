<script lang="ts">
  import { get, type Suggestions } from '../../lib/api';
  import { visit } from '../../lib/navigation.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Badge from '../../lib/ui/Badge.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import RecordLayout from '../../lib/ui/RecordLayout.svelte';
  import Time from '../../lib/ui/Time.svelte';
  import type { ClientRow } from '../clients/client';
  import Passkeys from './Passkeys.svelte';
  import SignIns from './SignIns.svelte';
  import { isSelf, states, type User } from './user';
  import UserForm from './UserForm.svelte';
  import UserRecord from './UserRecord.svelte';
  import WaysIn from './WaysIn.svelte';

  const { id } = visit;
  const resource = new Resource(() =>
    Promise.all([
      get<User>(`/users/${id}`),
      get<Suggestions>('/suggestions'),
      get<ClientRow[]>('/clients'),
    ]),
  );
  const { reload } = resource;
</script>

<Loaded {resource}>
  {#snippet children([user, { roles }, clients])}
    <Page title={user.name} back="/users">
      {#snippet lead()}
        <Badge of={states[user.state]} />
        {#if isSelf(user)}<Badge of={{ label: 'You', tone: 'plain' }} />{/if}
        <span>Last sign-in: <Time at={user.lastLogin} /></span>
      {/snippet}

      <RecordLayout>
        {#snippet first()}
          <WaysIn {user} {reload} />
          <Passkeys {user} {reload} />
        {/snippet}
        <UserForm {user} {reload} {roles} {clients} />
        {#snippet last()}
          <SignIns {user} {reload} />
          <UserRecord {user} />
        {/snippet}
      </RecordLayout>
    </Page>
  {/snippet}
</Loaded>

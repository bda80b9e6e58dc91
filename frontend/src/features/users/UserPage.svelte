<script lang="ts">
  import { get, type Suggestions } from '../../lib/api';
  import { visit } from '../../lib/navigation.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Badge from '../../lib/ui/Badge.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import Time from '../../lib/ui/Time.svelte';
  import { allCells, getAccess } from '../access/access';
  import AppsOfPerson from '../access/AppsOfPerson.svelte';
  import HoursOfPerson from '../access/HoursOfPerson.svelte';
  import { madeLinks } from './links';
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
      getAccess([{ id }]).then(allCells),
    ]),
  );
  const { reload } = resource;

  // The QR code is the last step of inviting, so it comes first.
  const justInvited = visit.previousPath === '/users/new' && madeLinks.has(id);
</script>

<Loaded {resource}>
  {#snippet children([user, { roles }, cells])}
    <Page title={user.name} back="/users">
      {#snippet lead()}
        <Badge of={states[user.state]} />
        {#if isSelf(user)}<Badge of={{ label: 'You', tone: 'plain' }} />{/if}
        <span>{user.username} · Last sign-in: <Time at={user.lastLogin} /></span>
      {/snippet}

      <div class="columns">
        <div class="stack">
          {#if justInvited}<WaysIn {user} {reload} />{/if}
          <AppsOfPerson {user} {reload} {cells} />
          <HoursOfPerson {user} {reload} {cells} />
          {#if !justInvited}<WaysIn {user} {reload} />{/if}
          <Passkeys {user} {reload} />
        </div>
        <div class="stack">
          <UserForm {user} {reload} {roles} {cells} />
          <SignIns {user} {reload} />
          <UserRecord {user} />
        </div>
      </div>
    </Page>
  {/snippet}
</Loaded>

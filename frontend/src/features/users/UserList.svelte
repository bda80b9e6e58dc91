<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { get } from '../../lib/api';
  import { initial, shortDay } from '../../lib/format';
  import { timeKey } from '../../lib/listing';
  import { Resource } from '../../lib/resource.svelte';
  import Badge from '../../lib/ui/Badge.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import RecordList from '../../lib/ui/RecordList.svelte';
  import Tags from '../../lib/ui/Tags.svelte';
  import Time from '../../lib/ui/Time.svelte';
  import { isShutOut, states, type UserRow } from './user';

  const users = new Resource(() => get<UserRow[]>('/users'));

  const isAdmin = (user: UserRow) => user.role.includes('user.admin');
</script>

{#snippet name(user: UserRow)}
  <div class="row who">
    <span class={['mark', isShutOut(user) ? 'plain' : 'good']} aria-hidden="true">
      {initial(user.name)}
    </span>
    <div class="grow">
      <a class="covers" href="/panel/users/{user.id}"><bdi>{user.name}</bdi></a>
      <small>{user.username}{isAdmin(user) ? ' · admin' : ''}</small>
    </div>
  </div>
{/snippet}
{#snippet status({ state, expiresAt }: UserRow)}
  {#if state === 'guest' && expiresAt}
    <Badge of={{ ...states.guest, label: `Until ${shortDay(expiresAt)}` }} />
  {:else}
    <Badge of={states[state]} />
  {/if}
{/snippet}
{#snippet roles(user: UserRow)}<Tags items={user.role} most={4} />{/snippet}
{#snippet number(user: UserRow)}{user.number}{/snippet}
{#snippet lastLogin(user: UserRow)}<Time at={user.lastLogin} />{/snippet}

<Page title="People">
  {#snippet actions()}
    <a class="button primary" href="/panel/users/new"><Plus size={18} /> Invite someone</a>
  {/snippet}

  <Loaded resource={users}>
    {#snippet children(rows)}
      <RecordList
        noun="person"
        {rows}
        {states}
        stateOf={(user) => user.state}
        searchedText={(user) => [user.name, user.username, user.number, ...user.role].join(' ')}
        columns={[
          { label: 'Name', cell: name, key: (user) => user.name },
          { label: 'State', cell: status, key: (user) => states[user.state].label },
          { label: 'Roles', cell: roles, wideOnly: true },
          {
            label: 'Last sign-in',
            cell: lastLogin,
            key: (user) => timeKey(user.lastLogin),
            descending: true,
            labelled: true,
          },
          {
            label: 'Number',
            cell: number,
            key: (user) => user.number,
            labelled: true,
            wideOnly: true,
          },
        ]}
      />
    {/snippet}
  </Loaded>
</Page>

<style>
  .who {
    gap: 0.75rem;
    min-width: 9rem;
  }
</style>

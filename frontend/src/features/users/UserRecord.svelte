<script lang="ts">
  import { get, send } from '../../lib/api';
  import { allCounted, moment } from '../../lib/format';
  import { attempt, complain, tell } from '../../lib/messages.svelte';
  import { moveOn } from '../../lib/navigation.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Facts from '../../lib/ui/Facts.svelte';
  import { confirmShutOut } from './shutOut';
  import { isLastAdmin, isShutOut, type User } from './user';

  let { user }: { user: User } = $props();

  async function remove() {
    const now = await get<User>(`/users/${user.id}`);
    const { id, name, live } = now;
    if (!isShutOut(now) && (await isLastAdmin(now))) {
      return complain(
        `${name} is the last working admin and cannot be deleted. First make another admin who can sign in and does not expire.`,
      );
    }
    const deleted = await confirmShutOut(now, {
      title: `Delete ${name}?`,
      text: 'This cannot be undone. With them go:',
      points: [
        now.hasPassword ? 'their record, roles and password' : 'their record and roles',
        ...allCounted({
          passkey: now.passkeys.length,
          'app password': now.appPasswords.length,
          'one-time link': now.linkExpiresAt ? 1 : 0,
          'browser session': live.sessions,
          'access token': live.accessTokens,
          'refresh token': live.refreshTokens,
          'app consent': live.consents,
        }),
      ],
      after:
        'Apps are told to sign them out. Their data inside apps stays, as do the lines in Activity. To keep them out for a while, disable them instead.',
      action: 'Delete person',
      run: () => send('DELETE', `/users/${id}`),
    });
    if (!deleted) return;
    tell(`${name} was deleted.`);
    await moveOn('/users');
  }
</script>

<Card title="Record" tight>
  <Facts
    facts={{
      'Address given to apps': user.email,
      ID: user.id,
      Created: user.createdAt ? moment(user.createdAt) : 'unknown',
      Changed: user.updatedAt ? moment(user.updatedAt) : 'unknown',
    }}
  />
  <div class="buttons">
    <a class="button" href="/panel/activity?user={user.id}">History</a>
    <button class="button danger" onclick={() => attempt(remove)}>Delete person</button>
  </div>
</Card>

<script lang="ts">
  import QrCode from '@lucide/svelte/icons/qr-code';
  import { send } from '../../lib/api';
  import { counted, moment } from '../../lib/format';
  import { attempt, confirm, tell } from '../../lib/messages.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import NotTold from '../../lib/ui/NotTold.svelte';
  import { madeLinks, makeLink } from './links';
  import LostPhone from './LostPhone.svelte';
  import PasswordDialog from './PasswordDialog.svelte';
  import SharedLink from './SharedLink.svelte';
  import { isShutOut, type UserProps } from './user';

  let { user, reload }: UserProps = $props();

  let settingPassword = $state(false);

  const passkeys = $derived(user.passkeys.filter(({ usable }) => usable).length);
  const ways = $derived(
    [
      user.hasPassword && (user.hasAuthenticator ? 'a password with a code' : 'a password'),
      passkeys > 0 && counted(passkeys, 'passkey'),
    ].filter(Boolean),
  );
  const hasSomethingToLose = $derived(
    user.hasPassword || user.passkeys.length > 0 || user.sessions.length > 0,
  );
  // Another admin may have replaced the link that was made here.
  const link = $derived.by(() => {
    const made = madeLinks.get(user.id);
    const gap = Date.parse(made?.expiresAt ?? '') - Date.parse(user.linkExpiresAt ?? '');
    return Math.abs(gap) < 2 ? made : undefined;
  });

  async function make() {
    const run = () => makeLink(user.id).then(reload);
    if (!user.linkExpiresAt) return attempt(run);
    await confirm({
      title: 'Replace the link?',
      text: `The link that ${user.name} may already have stops working.`,
      action: 'Replace link',
      run,
    });
  }

  async function setPassword() {
    await reload();
    settingPassword = true;
  }

  async function withdraw() {
    await attempt(async () => {
      await send('DELETE', `/users/${user.id}/link`).finally(reload);
      tell('The link no longer works.');
    });
  }
</script>

<Card
  title="How they sign in"
  help={ways.length
    ? `With ${ways.join(', or ')}.`
    : user.linkExpiresAt
      ? 'They choose how when they open their link.'
      : 'They have no password, and no passkey that works.'}
  field="link"
>
  {#if link}
    <SharedLink {link} name={user.name} />
  {:else if user.linkExpiresAt}
    <Notice level="info">
      <p>
        A link is waiting to be used, until {moment(user.linkExpiresAt)}. It cannot be shown again.
      </p>
    </Notice>
  {/if}
  {#if user.linkExpiresAt}<NotTold apps={user.notTold} whom={user.name} />{/if}
  {#if isShutOut(user)}
    <p class="help">No link can be made for someone who is disabled or has expired.</p>
  {:else if ways.length > 0}
    <p class="help">
      <strong>Forgotten password?</strong> A recovery link changes nothing until it is used. Then it replaces
      all their old ways in and signs them out everywhere.
    </p>
  {/if}
  <div class="buttons">
    {#if !isShutOut(user)}
      <button class={['button', { primary: !ways.length && !user.linkExpiresAt }]} onclick={make}>
        <QrCode size={18} />
        {user.linkExpiresAt ? 'New link' : ways.length ? 'Make a recovery link' : 'Invite by link'}
      </button>
    {/if}
    {#if user.linkExpiresAt}
      <button class="button" onclick={withdraw}>Withdraw link</button>
    {/if}
    <button class="button" onclick={setPassword}>Set a password</button>
  </div>
  {#if hasSomethingToLose}
    <p class="help">
      <strong>Lost phone or stolen account?</strong> This does not wait for a link to be used: their passkeys,
      password and sign-ins all end right now.
    </p>
    <div class="buttons"><LostPhone {user} {reload} /></div>
  {/if}
</Card>

{#if settingPassword}
  <PasswordDialog {user} {reload} onclose={() => (settingPassword = false)} />
{/if}

<script lang="ts">
  import ShieldAlert from '@lucide/svelte/icons/shield-alert';
  import { counted } from '../../lib/format';
  import { focusField } from '../../lib/forms/focus';
  import { tell } from '../../lib/messages.svelte';
  import { reportLostPhone } from './links';
  import { confirmShutOut } from './shutOut';
  import { isSelf, isShutOut, type UserProps } from './user';

  let { user, reload }: UserProps = $props();

  const ending = () =>
    [
      user.passkeys.length > 0 && counted(user.passkeys.length, 'passkey'),
      user.hasPassword && 'the password',
      user.appPasswords.length > 0 && counted(user.appPasswords.length, 'app password'),
      user.hasAuthenticator && 'the authenticator codes',
      `every sign-in, in browsers and in apps${isSelf(user) ? ', but for this browser' : ''}`,
      user.linkExpiresAt && 'the link that is waiting to be used',
      user.role.includes('user.admin') && 'the links that this admin made for others',
    ].filter((point) => typeof point === 'string');

  function wayBack() {
    if (isShutOut(user)) return 'To let them back in, enable them and then make a link.';
    if (isSelf(user))
      return 'You then get a link. Use it straight away: it is your only way back in.';
    return `You then get a link with which ${user.name} chooses a new way in.`;
  }

  async function ask() {
    await reload();
    const { id, name } = user;
    const done = await confirmShutOut(user, {
      title: 'Lock out the lost phone?',
      text: `All of this ends for ${name} right now, on every device:`,
      points: ending(),
      after: wayBack(),
      action: 'Lock it out',
      run: () => reportLostPhone(id).then(reload),
    });
    if (!done) return;
    tell(`The phone is locked out. ${name} needs a new link to get back in.`);
    focusField('link');
  }
</script>

<button class="button danger" onclick={ask}><ShieldAlert size={18} /> Lost phone</button>

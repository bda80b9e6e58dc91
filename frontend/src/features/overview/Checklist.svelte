<!-- @component A new household's first steps. The next one is unfolded. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { session } from '../../lib/api';
  import Card from '../../lib/ui/Card.svelte';
  import Copyable from '../../lib/ui/Copyable.svelte';
  import { dismiss, type Act, type Step } from './overview';

  let { steps, act, onname }: { steps: Step[]; act: Act; onname: () => void } = $props();

  const titles: Record<Step['step'], string> = {
    address: 'An address that phones can reach',
    app: 'A first app',
    name: 'Your household’s name',
    invitation: 'An invitation',
    passkey: 'Your own passkey',
    backup: 'A backup on another disk',
  };
  const next = $derived(steps.find(({ done }) => !done));
  const doneCount = $derived(steps.filter(({ done }) => done).length);
</script>

{#snippet how(step: Step['step'])}
  {#if step === 'address'}
    <p class="help">
      It is {session().site.issuer} now. Get the settings for your proxy and check that they work, before
      apps and passkeys are tied to it.
    </p>
    <p class="help">If you are only trying Latchkey on this computer, leave this for later.</p>
  {:else if step === 'app'}
    <p class="help">Pick it from the list, type its address, and paste the settings into it.</p>
  {:else if step === 'name'}
    <p class="help">Relatives then see it when they sign in, in place of “Latchkey”.</p>
  {:else if step === 'invitation'}
    <p class="help">Type a name, tick their apps, and let them scan the QR code.</p>
  {:else if step === 'passkey'}
    <p class="help">Sign in with your fingerprint, face or screen lock in place of a password.</p>
  {:else}
    <p class="help">
      If this disk fails, your people and apps go with it. For a daily backup, set <code>
        BACKUP_DIR
      </code>
      in <code>.env</code> to a folder on another disk, and restart.
    </p>
    <p class="help">Or run this where Latchkey runs, with a folder on another disk.</p>
    <Copyable label="Command for a backup" text="latchkey backup /mnt/disk/my.backup" />
    <p class="help">
      In Docker, follow docs/container.md instead. If you copy the backups to another disk yourself,
      skip this step.
    </p>
  {/if}
{/snippet}

{#snippet start(step: Step['step'])}
  {#if step === 'address'}
    <a class="button" href="/panel/address">Set up the address</a>
  {:else if step === 'app'}
    <a class="button" href="/panel/clients/new">Choose the app</a>
  {:else if step === 'name'}
    <button class="button" onclick={onname}>Choose a name</button>
  {:else if step === 'invitation'}
    <a class="button" href="/panel/users/new">Make an invitation</a>
  {:else if step === 'passkey'}
    <a class="button" href="/account/passkeys" target="_self">Add a passkey</a>
  {/if}
{/snippet}

<Card title="Getting started" help="{doneCount} of {steps.length} done." tight>
  <ol>
    {#each steps as { key, step, done }, index (key)}
      <li>
        {#if done}
          <p class="row title muted">
            <span class="mark good"><Check size={16} /></span>
            {titles[step]}<span class="unseen">: done</span>
            {#if step === 'address'}<a class="check" href="/panel/address">Check it</a>{/if}
          </p>
        {:else}
          <details open={key === next?.key}>
            <summary class="row title">
              <span class="mark plain" aria-hidden="true">{index + 1}</span>
              <span class="grow">{titles[step]}</span>
              <ChevronDown size={18} />
            </summary>
            <div class="stack tight how">
              {@render how(step)}
              <div class="row">
                {@render start(step)}
                <button class="button quiet" onclick={() => act(() => dismiss(key))}>
                  Skip<span class="unseen">: {titles[step]}</span>
                </button>
              </div>
            </div>
          </details>
        {/if}
      </li>
    {/each}
  </ol>
</Card>

<style>
  li + li {
    border-top: 1px solid var(--line);
  }
  .title {
    gap: 0.75rem;
    padding: 0.6rem 0;
  }
  summary {
    color: inherit;
  }
  summary::-webkit-details-marker {
    display: none;
  }
  details[open] > summary > :global(svg) {
    rotate: 180deg;
  }
  .check {
    margin-left: auto;
    white-space: nowrap;
  }
  .mark {
    width: 1.75rem;
    height: 1.75rem;
    font-size: 0.875rem;
  }
  .how {
    max-width: 40rem;
    padding-bottom: 0.6rem;
  }
  @media (min-width: 44rem) {
    .how {
      padding-left: 2.5rem;
    }
  }
</style>

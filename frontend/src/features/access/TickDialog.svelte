<!-- @component All that there is to one person at one app, beyond the tick and the level. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Checkbox from '../../lib/forms/Checkbox.svelte';
  import DialogForm from '../../lib/forms/DialogForm.svelte';
  import { same } from '../../lib/forms/merge';
  import Tags from '../../lib/ui/Tags.svelte';
  import type { Cell } from './access';
  import { claimsFrom, typedFrom } from './claims';
  import ClaimsField from './ClaimsField.svelte';
  import HoursField from './HoursField.svelte';
  import { letInUntil, reasonOf } from './reasons';
  import type { Change, Ticks } from './ticks.svelte';

  let { cell, ticks, onclose }: { cell: Cell; ticks: Ticks; onclose: () => void } = $props();

  const { user, app, verdict } = $derived(cell);
  const { why, cure } = $derived(reasonOf(cell));

  const before = untrack(() => ({ hours: '', claims: {}, ...verdict.settings }));
  let hours = $state(before.hours);
  let typed = $state(typedFrom(before.claims));
  let endsNow = $state(false);
  let forgetsTick = $state(false);

  async function save() {
    const change: Change = {};
    if (hours !== before.hours) change.hours = hours;
    if (!same(typed, typedFrom(before.claims))) change.claims = claimsFrom(typed);
    if (endsNow) change.allowedUntil = null;
    if (forgetsTick) change.allowed = null;
    if (Object.keys(change).length > 0)
      await ticks.change(cell, change, `Saved for ${user.name} at ${app.name}.`);
    onclose();
  }
</script>

<DialogForm title="{user.name} at {app.name}" action="Save" onsubmit={save} {onclose}>
  <p>
    <strong>{verdict.denial ? 'Refused.' : 'Allowed.'}</strong>
    {why}
    {#if cure}<a href="/panel{cure.path}">{cure.label}</a>{/if}
  </p>
  {#if letInUntil(cell)}<Checkbox text="End that now" bind:checked={endsNow} />{/if}
  <HoursField bind:value={hours} inherited={user.hours} apps={[app]} />
  <div>
    <details open={Object.keys(before.claims).length > 0}>
      <summary>What they are called there</summary>
      <ClaimsField bind:typed app={app.name} />
    </details>
    <details>
      <summary>Roles</summary>
      <div class="stack tight">
        {#if !verdict.denial}
          <p>The token can carry <Tags items={verdict.scope} /></p>
          {#if verdict.withheld.length > 0}
            <p>Kept from the app <Tags items={verdict.withheld} /></p>
          {/if}
        {/if}
        <p class="help">An app gets those of their roles that it is allowed and asks for.</p>
        {#if before.allowed !== undefined}
          <Checkbox
            text="Forget my choice"
            note="Their roles and the app’s settings decide again."
            bind:checked={forgetsTick}
          />
        {/if}
      </div>
    </details>
  </div>
</DialogForm>

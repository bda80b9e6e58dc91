<script lang="ts">
  import Chips from '../../lib/forms/Chips.svelte';
  import Switch from '../../lib/forms/Switch.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import { rolesAmong } from '../../lib/words';
  import ExpiryField from './ExpiryField.svelte';
  import type { Permissions } from './user';

  let { values = $bindable(), roles }: { values: Permissions; roles: string[] } = $props();
</script>

<Card title="What they may do">
  <Chips
    name="role"
    of="scopes"
    help="Labels that apps go by, such as family or api.read. Make up your own; an app can require one."
    suggestions={rolesAmong(roles)}
    bind:values={values.role}
  />
  <ExpiryField bind:value={values.expiresAt} />
  <Switch
    name="loginDisabled"
    help="Signs them out everywhere and keeps them out. Nothing is deleted."
    bind:checked={values.loginDisabled}
  />
</Card>

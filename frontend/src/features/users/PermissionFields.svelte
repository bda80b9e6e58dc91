<script lang="ts">
  import type { Snippet } from 'svelte';
  import Chips from '../../lib/forms/Chips.svelte';
  import Switch from '../../lib/forms/Switch.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import { rolesAmong } from '../../lib/words';
  import ExpiryField from './ExpiryField.svelte';
  import type { Permissions } from './user';

  interface Props {
    values: Permissions;
    roles: string[];
    /** What to show under a field. */
    below: Snippet<[keyof Permissions]>;
  }
  let { values = $bindable(), roles, below }: Props = $props();
</script>

<Card title="What they may do">
  <Chips
    name="role"
    of="scopes"
    help="Labels that apps go by, such as family or api.read. Make up your own; an app can require one."
    suggestions={rolesAmong(roles)}
    bind:values={values.role}
  />
  {@render below('role')}
  <ExpiryField bind:value={values.expiresAt} />
  {@render below('expiresAt')}
  <Switch
    name="loginDisabled"
    help="Signs them out of every browser and app, and keeps them out. Nothing is deleted."
    bind:checked={values.loginDisabled}
  />
  {@render below('loginDisabled')}
</Card>

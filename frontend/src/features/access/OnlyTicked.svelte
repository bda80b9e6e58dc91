<!-- @component The switch beneath a list of ticks. It shows what the server has. -->
<script lang="ts">
  import { attempt } from '../../lib/messages.svelte';

  interface Props {
    label: string;
    help: string;
    on: boolean;
    onswitch: (on: boolean) => unknown;
  }
  let { label, help, on, onswitch }: Props = $props();
  const id = $props.id();

  let busy = false;

  async function onclick(event: MouseEvent) {
    event.preventDefault();
    if (busy) return;
    busy = true;
    await attempt(async () => onswitch(!on));
    busy = false;
  }
</script>

<div class="row">
  <div class="grow">
    <label for={id}>{label}</label>
    <p class="help" id="{id}-help">{help}</p>
  </div>
  <input {id} type="checkbox" role="switch" aria-describedby="{id}-help" checked={on} {onclick} />
</div>

<style>
  .row {
    gap: 1rem;
    padding-top: 0.75rem;
    border-top: 1px solid var(--line);
  }
  label {
    font-weight: 600;
  }
</style>

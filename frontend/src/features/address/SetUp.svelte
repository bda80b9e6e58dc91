<!-- @component The proxy's text and Latchkey's settings for a typed host name. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { session } from '../../lib/api';
  import Checkbox from '../../lib/forms/Checkbox.svelte';
  import { outcome } from '../../lib/outcome';
  import { queryState } from '../../lib/query.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Copyable from '../../lib/ui/Copyable.svelte';
  import Facts from '../../lib/ui/Facts.svelte';
  import LiveInput from '../../lib/ui/LiveInput.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import { isLoopback } from '../snippets/address';
  import InContainer from './InContainer.svelte';
  import Moving from './Moving.svelte';
  import { readPlan, settingsFor, type Current } from './plan';
  import { ways } from './ways';

  let { current }: { current: Current } = $props();

  const { issuer, emailDomain } = session().site;
  const knownOrigin = [issuer, location.origin].find(
    (origin) => origin.startsWith('https:') && !isLoopback(origin),
  );
  const query = queryState({
    way: ways[0].name,
    host: knownOrigin ? new URL(knownOrigin).host : '',
    apart: untrack(() => current.byLoopback) ? 'no' : 'yes',
    latchkey: '',
    proxyAddress: '',
    certResolver: '',
  });
  const id = $props.id();

  const way = $derived(ways.find(({ name }) => name === query.way) ?? ways[0]);
  const apart = $derived(way.inContainer || query.apart === 'yes');
  const usualUpstream = $derived(`http://latchkey:${current.port}`);
  const result = $derived(
    outcome(() => {
      const { host, proxyAddress, certResolver } = query;
      const latchkey = query.latchkey.trim() || usualUpstream;
      const plan = readPlan(
        { host, certResolver, ...(apart && { apart: { latchkey, proxyAddress } }) },
        current.port,
      );
      return { plan, text: way.text(plan), settings: settingsFor(plan, current, emailDomain) };
    }),
  );
</script>

<Card title="1. Choose the address" help="Choose it once: apps and passkeys are tied to it.">
  <div>
    <label for={id}>What provides https</label>
    <select {id} class="input" aria-describedby="{id}-help" bind:value={query.way}>
      {#each ways as { name } (name)}<option>{name}</option>{/each}
    </select>
    <p class="help" id="{id}-help">{way.about}</p>
  </div>
  <LiveInput
    label="Host name"
    help={way.hostHelp}
    placeholder={way.example}
    bind:value={query.host}
  />
  {#if !way.inContainer}
    <Checkbox
      text="Latchkey or the proxy is in a container, or on another computer"
      bind:checked={() => apart, (checked) => (query.apart = checked ? 'yes' : 'no')}
    />
  {/if}
  {#if apart}
    <LiveInput
      label="Latchkey’s address"
      help="Where the proxy reaches it, with the port. Between containers that is its container’s name, from Docker’s host http://127.0.0.1:{current.port}, and otherwise its computer’s address."
      placeholder={usualUpstream}
      bind:value={query.latchkey}
    />
    <LiveInput
      label="The proxy’s address"
      help="Where its requests come from, or its Docker network’s range. If you do not know, leave it empty: the check will tell you."
      bind:value={query.proxyAddress}
    />
  {/if}
  {#if way.hasCertResolver}
    <LiveInput
      label="Certificate resolver"
      help="Its name under certificatesResolvers. Leave it empty only if Traefik has a certificate for this name already."
      bind:value={query.certResolver}
    />
  {/if}
  {#if query.host.trim() === ''}
    <Notice level="info"><p>Type a host name to get the next steps.</p></Notice>
  {:else if result.problem}
    <Notice level="warning" alert><p>{result.problem}</p></Notice>
  {:else if way.inContainer && result.value && isLoopback(result.value.plan.upstream)}
    <Notice level="warning">
      <p>This proxy runs in a container, where that address usually leads to the proxy itself.</p>
    </Notice>
  {/if}
  {#if result.value?.plan.issuer.port}
    <Notice level="warning">
      <p>
        A port does not keep Latchkey apart from an app. Browsers send Latchkey’s cookie to every
        port of this host name, so no app may use the name.
      </p>
    </Notice>
  {/if}
</Card>

{#if result.value}
  {@const { plan, text, settings } = result.value}
  {@const checkAt = `${plan.issuer.origin}/panel/address`}
  <Moving {current} issuer={plan.issuer} />
  <Card title="2. Set up the proxy">
    <p>{way.where(plan)}</p>
    {#if way.fields}<Facts facts={way.fields(plan)} />{/if}
    <Copyable label="Text for the proxy" {text} />
    {#if way.after}<p>{way.after}</p>{/if}
    <p class="help">{way.tried}</p>
  </Card>
  <Card title="3. Tell Latchkey">
    <p>
      Put these into a file <code>.env</code> in the folder where Latchkey starts, or into the container’s
      environment, in place of any of the same name. Then restart Latchkey.
    </p>
    <Copyable label="Lines for .env" text={settings} />
    {#if apart}
      <p class="help">Let only the proxy reach port {current.port}: it has no https.</p>
      <InContainer />
    {/if}
  </Card>
  <Card title="4. Check it">
    <p>
      Open this page at the new address, best on a phone, and sign in. The check at its top says if
      anything is off.
    </p>
    <Copyable label="This page’s new address" text={checkAt} />
  </Card>
{/if}

<style>
  label {
    font-weight: 600;
  }
  select {
    margin-block: 0.4rem;
  }
</style>

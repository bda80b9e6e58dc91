<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Share from '@lucide/svelte/icons/share-2';
  import { encode } from 'uqr';
  import { copyText } from '../../lib/clipboard';
  import { moment } from '../../lib/format';
  import Copyable from '../../lib/ui/Copyable.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import type { Link } from './links';

  let { link, name }: { link: Link; name: string } = $props();

  const code = $derived(encode(link.url, { ecc: 'M', border: 4 }));
  const squares = $derived(
    code.data
      .flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')))
      .join(''),
  );

  const local = $derived(
    /^(localhost|.+\.localhost|127\.[\d.]+|\[::1\])$/.test(new URL(link.url).hostname),
  );

  // It rejects when the admin closes the share sheet.
  const share = () => navigator.share({ text: link.message, url: link.url }).catch(() => {});
</script>

<svg viewBox="0 0 {code.size} {code.size}" role="img" aria-label="QR code of the link">
  <path d={squares} />
</svg>
<p>
  Let {name} scan this, or send the link. It works once, until {moment(link.expiresAt)}. Whoever has
  it can sign in as them.
</p>
{#if 'share' in navigator}<button class="button primary" onclick={share}>
    <Share size={18} /> Share link
  </button>{:else}<button
    class="button primary"
    onclick={() => copyText(`${link.message}\n${link.url}`)}
  >
    <Copy size={18} /> Copy message and link
  </button>{/if}
<p class="help">It goes with this message: <q><bdi>{link.message}</bdi></q></p>
<Copyable label="One-time link" text={link.url} />
{#if local}<Notice level="warning">
    <p>
      This link opens only on the server’s own machine. For a phone, set SITE_AUTH_URL to an address
      that it can reach.
    </p>
  </Notice>{/if}

<style>
  /* Dark on light in both themes, as cameras expect. */
  svg {
    align-self: center;
    width: min(13.5rem, 100%);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: #fff;
    fill: #000;
    shape-rendering: crispEdges;
    forced-color-adjust: none;
  }
</style>

<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import AppWindow from '@lucide/svelte/icons/app-window';
  import House from '@lucide/svelte/icons/house';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import Users from '@lucide/svelte/icons/users';
  import { visit } from '../lib/navigation.svelte';

  const sections = [
    { name: 'People', paths: ['users'], Icon: Users },
    { name: 'Apps', paths: ['clients'], Icon: AppWindow },
    { name: 'Overview', paths: ['menu', 'address', 'keys', 'sign-out-everyone'], Icon: House },
    { name: 'Access', paths: ['access'], Icon: ShieldCheck },
    { name: 'Activity', paths: ['activity'], Icon: Activity },
  ];
  const current = $derived(visit.path.split('/')[1] ?? '');
</script>

<nav aria-label="Sections">
  {#each sections as { name, paths, Icon } (name)}
    <a href="/panel/{paths[0]}" aria-current={paths.includes(current) ? 'page' : undefined}>
      <span><Icon size={20} /></span>
      {name}
    </a>
  {/each}
</nav>

<style>
  nav {
    position: fixed;
    z-index: 3;
    inset: auto 0 0;
    display: flex;
    height: var(--tab-bar);
    padding-bottom: env(safe-area-inset-bottom);
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
  a {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    color: var(--muted);
    font-size: 0.75rem;
    outline-offset: -3px;
    text-decoration: none;
  }
  span {
    display: flex;
    padding: 0.2rem 1rem;
    border-radius: 1rem;
  }
  [aria-current] {
    color: var(--accent);
    font-weight: 600;
  }
  [aria-current] span {
    background: var(--accent-soft);
  }
  @media (min-width: 56rem) {
    nav {
      position: static;
      flex-direction: column;
      gap: 0.2rem;
      height: auto;
      border: 0;
    }
    a {
      flex: none;
      flex-direction: row;
      justify-content: start;
      gap: 0.75rem;
      min-height: var(--target);
      padding: 0 0.8rem;
      border-radius: var(--radius);
      font-size: 1rem;
    }
    a:hover {
      background: var(--sunken);
    }
    a[aria-current] {
      background: var(--accent-soft);
    }
    span {
      padding: 0;
    }
  }
</style>

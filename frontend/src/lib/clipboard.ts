import { complain, tell } from './messages.svelte';

// Plain http on a home network has no clipboard API.
function copyByEvent(text: string): boolean {
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const done = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return done;
}

/** Copies, and says so. False if the browser would not. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyByEvent(text)) {
      complain('The browser would not copy. Select the text instead.');
      return false;
    }
  }
  tell('Copied.');
  return true;
}

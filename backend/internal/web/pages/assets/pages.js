// What the pages gain from a script: passkeys and small comforts. All else works without it.
// It is served as written, so its types stand in comments, which tsc checks.

/**
 * The server's challenge, with its binary parts in base64url.
 * @typedef {{ type: 'public-key', id: string }} Descriptor
 * @typedef {Omit<PublicKeyCredentialCreationOptions, 'challenge' | 'user' | 'excludeCredentials'> & {
 *   challenge: string,
 *   user: { id: string, name: string, displayName: string },
 *   excludeCredentials?: Descriptor[],
 * }} Options
 * @typedef {{ options: Options, note: string }} Ceremony
 */

/** @param {string} text */
const decode = (text) =>
  Uint8Array.from(atob(text.replace(/-/g, '+').replace(/_/g, '/')), (c) => c.charCodeAt(0));

/** @param {ArrayBuffer} bytes */
const encode = (bytes) =>
  btoa(String.fromCharCode(...new Uint8Array(bytes)))
    .replace(/\+/g, '-')
    .replace(/\//g, '_')
    .replace(/=/g, '');

/**
 * Older phones have no PublicKeyCredential.toJSON.
 * @param {PublicKeyCredential} credential
 */
function toJSON({ id, type, response: answer }) {
  /** @type {Record<string, string | string[] | undefined>} */
  const response = { clientDataJSON: encode(answer.clientDataJSON) };
  if (answer instanceof AuthenticatorAttestationResponse) {
    response.attestationObject = encode(answer.attestationObject);
    response.transports = answer.getTransports?.();
  } else if (answer instanceof AuthenticatorAssertionResponse) {
    response.authenticatorData = encode(answer.authenticatorData);
    response.signature = encode(answer.signature);
    response.userHandle = answer.userHandle ? encode(answer.userHandle) : undefined;
  }
  return JSON.stringify({ id, rawId: id, type, response });
}

/**
 * Sends the button's form to its own address, with more fields.
 * @param {HTMLButtonElement} button
 * @param {Record<string, string>} fields
 */
function send({ form, dataset }, fields) {
  if (!form) return;
  for (const [name, value] of Object.entries(fields)) {
    form.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
  }
  form.action = dataset.action ?? form.action;
  form.submit();
}

/**
 * Returns null if the server refuses, as it does when the page is out of date.
 * @param {HTMLButtonElement} button
 * @returns {Promise<Ceremony | null>}
 */
async function fetchCeremony({ form, dataset }) {
  const fields = new FormData(form ?? undefined);
  const body = new URLSearchParams(
    ['_csrf', 'token'].map((name) => [name, String(fields.get(name) ?? '')]),
  );
  const answer = await fetch(`${dataset.action}/options`, {
    method: 'POST',
    body,
    redirect: 'manual',
  });
  return answer.ok ? answer.json() : null;
}

/**
 * @param {HTMLButtonElement} button
 * @param {Ceremony} ceremony
 * @param {Pick<CredentialRequestOptions, 'mediation' | 'signal'>} [how]
 */
async function answerCeremony(button, { options, note }, how) {
  const challenge = decode(options.challenge);
  const credential =
    button.dataset.passkey === 'get'
      ? await navigator.credentials.get({ ...how, publicKey: { ...options, challenge } })
      : await navigator.credentials.create({
          publicKey: {
            ...options,
            challenge,
            user: { ...options.user, id: decode(options.user.id) },
            excludeCredentials: options.excludeCredentials?.map((one) => ({
              ...one,
              id: decode(one.id),
            })),
          },
        });
  if (credential instanceof PublicKeyCredential)
    send(button, { ceremony: note, credential: toJSON(credential) });
}

let autofill = new AbortController();

/**
 * Offers passkeys among the username field's suggestions.
 * @param {HTMLButtonElement} button
 */
async function offerAutofill(button) {
  const { signal } = (autofill = new AbortController());
  try {
    if (
      button.dataset.passkey !== 'get' ||
      !(await PublicKeyCredential.isConditionalMediationAvailable?.())
    )
      return;
    const ceremony = await fetchCeremony(button);
    if (ceremony) await answerCeremony(button, ceremony, { mediation: 'conditional', signal });
  } catch {
    // Nobody asked for it, so its failure is no news: the button and the password remain.
  }
}

/** @param {HTMLButtonElement} button */
async function usePasskey(button) {
  autofill.abort();
  button.disabled = true;
  try {
    const ceremony = await fetchCeremony(button);
    // Sent without an answer, the form comes back renewed and with the reason.
    if (ceremony) await answerCeremony(button, ceremony);
    else send(button, {});
  } catch (error) {
    const problem = document.getElementById('problem');
    if (problem) {
      problem.textContent =
        error instanceof DOMException && error.name === 'InvalidStateError'
          ? 'This device already has a passkey for you.'
          : 'No passkey was used. Try again, or use a password.';
      problem.hidden = false;
    }
    void offerAutofill(button);
  } finally {
    button.disabled = false;
  }
}

/** @param {string} selector */
const all = (selector) =>
  [...document.querySelectorAll(selector)].filter((one) => one instanceof HTMLElement);

const passkeyButton = document.querySelector('button[data-passkey]');
if (passkeyButton instanceof HTMLButtonElement && 'PublicKeyCredential' in window) {
  for (const one of all('[data-passkey], [data-needs-passkeys]')) one.hidden = false;
  for (const one of all('[data-without-passkeys]')) one.hidden = true;
  for (const one of all('[data-second-choice]')) one.removeAttribute('open');
  passkeyButton.addEventListener('click', () => usePasskey(passkeyButton));
  if (document.getElementById('problem')?.hidden) void offerAutofill(passkeyButton);
}

for (const button of all('[data-reveal]')) {
  const input = document.getElementById(button.dataset.reveal ?? '');
  const word = button.firstElementChild;
  if (!(input instanceof HTMLInputElement) || !word) continue;
  /** @param {boolean} shown */
  const reveal = (shown) => {
    input.type = shown ? 'text' : 'password';
    word.textContent = shown ? 'Hide' : 'Show';
  };
  button.hidden = false;
  button.addEventListener('click', () => reveal(input.type === 'password'));
  // A browser would remember a text field's content among its suggestions.
  input.form?.addEventListener('submit', () => reveal(false));
}

// A second tap would drop the first answer, and with it the cookie from a link or code that works once.
let lastSent = -Infinity;
addEventListener('pageshow', () => (lastSent = -Infinity));
addEventListener('submit', (event) => {
  if (event.timeStamp - lastSent < 3000) event.preventDefault();
  else lastSent = event.timeStamp;
});

for (const form of all('form[data-send]')) if (form instanceof HTMLFormElement) form.submit();

// Makes passkeys and signs in with them. It is served as written, so its types stand in comments.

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

/** A browser that blocks cookies throws at the mere mention. */
function storage() {
  try {
    return localStorage;
  } catch {
    return null;
  }
}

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
  if ('attestationObject' in answer) {
    const made = /** @type {AuthenticatorAttestationResponse} */ (answer);
    response.attestationObject = encode(made.attestationObject);
    response.transports = made.getTransports?.();
  } else {
    const signed = /** @type {AuthenticatorAssertionResponse} */ (answer);
    response.authenticatorData = encode(signed.authenticatorData);
    response.signature = encode(signed.signature);
    response.userHandle = signed.userHandle ? encode(signed.userHandle) : undefined;
  }
  return JSON.stringify({ id, rawId: id, type, response });
}

/**
 * The fields of the button's form that a passkey needs: nothing that was typed, unless the button names it.
 * @param {HTMLButtonElement} button
 */
function carriedFields({ form, dataset }) {
  const fields = [...new FormData(form ?? undefined)].map(([name, value]) => [name, String(value)]);
  const named = dataset.carries?.split(' ') ?? [];
  const carried = ['_csrf', 'token', 'remember', 'rememberfor', ...named];
  return fields.filter(([name]) => carried.includes(name));
}

/**
 * Posts to the button's own address. The page's form stays as it is, as Back may bring it up again.
 * @param {HTMLButtonElement} button
 * @param {Record<string, string>} answer
 */
function send(button, answer) {
  const form = document.createElement('form');
  Object.assign(form, { method: 'post', action: button.dataset.action, hidden: true });
  for (const [name, value] of [...carriedFields(button), ...Object.entries(answer)]) {
    form.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
  }
  document.body.append(form);
  form.submit();
}

/**
 * Returns null if the server refuses, as it does when the page is out of date.
 * @param {HTMLButtonElement} button
 * @returns {Promise<Ceremony | null>}
 */
async function fetchCeremony(button) {
  const answer = await fetch(`${button.dataset.action}/options`, {
    method: 'POST',
    body: new URLSearchParams(carriedFields(button)),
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
  if (!credential) throw new DOMException('No passkey was chosen.', 'NotAllowedError');
  // A password manager's extension answers with a look-alike, so instanceof would not do.
  const answer = toJSON(/** @type {PublicKeyCredential} */ (credential));
  send(button, { ceremony: note, credential: answer });
  storage()?.setItem('passkey', 'used');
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

/**
 * @param {HTMLButtonElement} button
 * @param {unknown} error
 */
function explain(button, error) {
  const { offline, exists, failed } = button.dataset;
  if (!(error instanceof DOMException)) return offline;
  return (error.name === 'InvalidStateError' && exists) || failed;
}

/** @param {HTMLButtonElement} button */
async function usePasskey(button) {
  autofill.abort();
  // It stays off while the answer is on its way: a second passkey would replace the one just sent.
  button.disabled = true;
  try {
    const ceremony = await fetchCeremony(button);
    // Sent without an answer, the form comes back renewed and with the reason.
    if (ceremony) await answerCeremony(button, ceremony);
    else send(button, {});
  } catch (error) {
    const problem = document.getElementById('problem');
    if (problem) {
      problem.textContent = explain(button, error) ?? '';
      problem.hidden = false;
      problem.scrollIntoView({ block: 'nearest' });
    }
    button.disabled = false;
    void offerAutofill(button);
  }
}

/**
 * Someone who has only a passkey should not be met by a password field.
 * @param {HTMLButtonElement} button
 */
function putFirst(button) {
  const way = button.closest('[data-other-way]');
  const divider = way?.querySelector('.or');
  if (!way || !divider || !button.form) return;
  divider.textContent = button.dataset.divider ?? '';
  way.append(divider);
  button.form.querySelector('.primary')?.classList.remove('primary');
  button.classList.add('primary');
  button.form.prepend(way);
}

const passkeyButton = document.querySelector('button[data-passkey]');
if (
  passkeyButton instanceof HTMLButtonElement &&
  passkeyButton.dataset.origin === location.origin &&
  'PublicKeyCredential' in window
) {
  for (const one of document.querySelectorAll('[data-passkey], [data-needs-passkeys]'))
    one.removeAttribute('hidden');
  for (const one of document.querySelectorAll('[data-without-passkeys]')) one.remove();
  for (const one of document.querySelectorAll('[data-second-choice]')) one.removeAttribute('open');
  if (storage()?.getItem('passkey')) putFirst(passkeyButton);
  passkeyButton.addEventListener('click', () => usePasskey(passkeyButton));
  addEventListener('pageshow', () => (passkeyButton.disabled = false));
  if (document.getElementById('problem')?.hidden) void offerAutofill(passkeyButton);
}

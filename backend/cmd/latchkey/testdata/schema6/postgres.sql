CREATE TABLE public.lk_access_requests (
    user_id text NOT NULL,
    client_id text NOT NULL,
    declined boolean NOT NULL,
    asked_at bigint NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.lk_access_tokens (
    hash bytea NOT NULL,
    id text NOT NULL,
    client_id text NOT NULL,
    client_epoch bigint NOT NULL,
    grant_id text,
    grant_type text NOT NULL,
    scope text NOT NULL,
    audience text NOT NULL,
    issued_at bigint NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.lk_app_passwords (
    hash bytea NOT NULL,
    grant_id text NOT NULL,
    name text NOT NULL,
    created_at bigint NOT NULL,
    last_used_at bigint NOT NULL
);
CREATE TABLE public.lk_approvals (
    request_id text NOT NULL,
    session_id text NOT NULL,
    user_id text NOT NULL,
    user_epoch bigint NOT NULL
);
CREATE TABLE public.lk_authenticators (
    user_id text NOT NULL,
    sealed_seed bytea NOT NULL,
    last_step bigint NOT NULL
);
CREATE TABLE public.lk_client_epochs (
    client_id text NOT NULL,
    epoch bigint NOT NULL
);
CREATE TABLE public.lk_client_icons (
    client_id text NOT NULL,
    picture bytea NOT NULL
);
CREATE TABLE public.lk_client_sessions (
    user_id text NOT NULL,
    client_id text NOT NULL,
    browser text NOT NULL,
    sid text NOT NULL,
    signed_in_at bigint NOT NULL
);
CREATE TABLE public.lk_clients (
    id text NOT NULL,
    client_id text NOT NULL,
    name text NOT NULL,
    sealed_secret bytea NOT NULL,
    public boolean NOT NULL,
    trusted boolean NOT NULL,
    allowed_scope text NOT NULL,
    redirect_uris text NOT NULL,
    post_logout_uris text NOT NULL,
    home_url text NOT NULL,
    protected_site text NOT NULL,
    required_role text NOT NULL,
    allow_older_grants boolean NOT NULL,
    disabled boolean NOT NULL,
    last_token_at bigint NOT NULL,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL,
    version bigint NOT NULL,
    epoch bigint NOT NULL,
    backchannel_logout_uri text DEFAULT ''::text NOT NULL,
    allow_device_grant boolean DEFAULT true NOT NULL,
    last_logout_at bigint DEFAULT 0 NOT NULL,
    chosen_users_only boolean DEFAULT false NOT NULL,
    levels text DEFAULT ''::text NOT NULL,
    level_claim text DEFAULT ''::text NOT NULL,
    implied_scope text DEFAULT ''::text NOT NULL,
    open_paths text DEFAULT ''::text NOT NULL,
    sliding_refresh boolean DEFAULT false NOT NULL,
    older_dialect boolean DEFAULT false NOT NULL,
    description text DEFAULT ''::text NOT NULL,
    icon text DEFAULT ''::text NOT NULL,
    uploaded_icon text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.lk_codes (
    hash bytea NOT NULL,
    grant_id text NOT NULL,
    redirect_uri text NOT NULL,
    challenge text NOT NULL,
    nonce text NOT NULL,
    used boolean NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.lk_consents (
    user_id text NOT NULL,
    client_id text NOT NULL,
    scope text NOT NULL,
    granted_at bigint NOT NULL
);
CREATE TABLE public.lk_days (
    day text NOT NULL,
    sign_ins bigint NOT NULL,
    refusals bigint NOT NULL
);
CREATE TABLE public.lk_device_codes (
    hash bytea NOT NULL,
    user_code_hash bytea NOT NULL,
    client_id text NOT NULL,
    grant_id text,
    scope text NOT NULL,
    network text NOT NULL,
    denied boolean NOT NULL,
    expires_at bigint NOT NULL,
    client_epoch bigint NOT NULL,
    audience text NOT NULL
);
CREATE TABLE public.lk_dismissals (
    notice text NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.lk_events (
    id text NOT NULL,
    at bigint NOT NULL,
    kind text NOT NULL,
    what text NOT NULL,
    actor text NOT NULL,
    user_id text NOT NULL,
    username text NOT NULL,
    client_id text NOT NULL,
    client_name text NOT NULL,
    address text NOT NULL,
    detail text NOT NULL,
    repeats bigint NOT NULL
);
CREATE TABLE public.lk_former_users (
    id text NOT NULL,
    number bigint NOT NULL,
    username text NOT NULL,
    deleted_at bigint NOT NULL,
    aliases text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.lk_grants (
    id text NOT NULL,
    user_id text NOT NULL,
    client_id text NOT NULL,
    scope text NOT NULL,
    asked text NOT NULL,
    auth_time bigint NOT NULL,
    expires_at bigint NOT NULL,
    user_epoch bigint NOT NULL,
    client_epoch bigint NOT NULL,
    session_id text,
    sid text NOT NULL,
    audience text NOT NULL
);
CREATE TABLE public.lk_key_check (
    id bigint NOT NULL,
    sealed bytea NOT NULL,
    CONSTRAINT lk_key_check_id_check CHECK ((id = 1))
);
CREATE TABLE public.lk_links (
    hash bytea NOT NULL,
    user_id text,
    expires_at bigint NOT NULL,
    made_by text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.lk_logouts (
    client_id text NOT NULL,
    subject text NOT NULL,
    sid text NOT NULL,
    follow_up boolean NOT NULL,
    audience text NOT NULL,
    uri text NOT NULL,
    queued_at bigint NOT NULL,
    due_at bigint NOT NULL,
    attempts bigint NOT NULL,
    last_error text NOT NULL
);
CREATE TABLE public.lk_migrations (
    id integer NOT NULL,
    version_id bigint NOT NULL,
    is_applied boolean NOT NULL,
    tstamp timestamp without time zone DEFAULT now() NOT NULL
);
ALTER TABLE public.lk_migrations ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.lk_migrations_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.lk_passkeys (
    id text NOT NULL,
    user_id text NOT NULL,
    name text NOT NULL,
    credential text NOT NULL,
    created_at bigint NOT NULL,
    last_used_at bigint NOT NULL,
    rp_id text DEFAULT ''::text NOT NULL,
    warned boolean DEFAULT false NOT NULL
);
CREATE TABLE public.lk_refresh_tokens (
    hash bytea NOT NULL,
    grant_id text NOT NULL,
    issued_at bigint NOT NULL,
    rotated_at bigint NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.lk_sessions (
    id text NOT NULL,
    hash bytea NOT NULL,
    user_id text NOT NULL,
    remembered boolean NOT NULL,
    address text NOT NULL,
    user_agent text NOT NULL,
    auth_time bigint NOT NULL,
    last_seen_at bigint NOT NULL,
    expires_at bigint NOT NULL,
    user_epoch bigint NOT NULL,
    browser text NOT NULL,
    approved boolean DEFAULT false NOT NULL
);
CREATE TABLE public.lk_settings (
    name text NOT NULL,
    value text NOT NULL
);
CREATE TABLE public.lk_signin_requests (
    id text NOT NULL,
    code_hash bytea NOT NULL,
    client_name text NOT NULL,
    user_agent text NOT NULL,
    address text NOT NULL,
    network text NOT NULL,
    signed_in_after bigint NOT NULL,
    answered boolean NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.lk_signing_keys (
    id text NOT NULL,
    algorithm text NOT NULL,
    public_jwk text NOT NULL,
    sealed bytea NOT NULL,
    active_at bigint NOT NULL,
    token_life bigint NOT NULL
);
CREATE TABLE public.lk_site_passes (
    hash bytea NOT NULL,
    grant_id text NOT NULL,
    revoked boolean DEFAULT false NOT NULL
);
CREATE TABLE public.lk_tallies (
    name text NOT NULL,
    count bigint NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.lk_used_clients (
    user_id text NOT NULL,
    client_id text NOT NULL,
    closes_at bigint DEFAULT 0 NOT NULL
);
CREATE TABLE public.lk_user_epochs (
    user_id text NOT NULL,
    epoch bigint NOT NULL,
    began_at bigint NOT NULL
);
CREATE TABLE public.lk_users (
    id text NOT NULL,
    number bigint NOT NULL,
    name text NOT NULL,
    username text NOT NULL,
    username_lower text NOT NULL,
    password_hash text NOT NULL,
    role text NOT NULL,
    login_disabled boolean NOT NULL,
    expires_at bigint NOT NULL,
    last_login bigint NOT NULL,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL,
    version bigint NOT NULL,
    epoch bigint NOT NULL,
    apps text DEFAULT ''::text NOT NULL,
    chosen_apps_only boolean DEFAULT false NOT NULL,
    hours text DEFAULT ''::text NOT NULL,
    language text DEFAULT ''::text NOT NULL,
    CONSTRAINT lk_users_number_check CHECK ((number >= 0))
);
INSERT INTO public.lk_access_tokens VALUES ('\xe15b659a662a61ca213fbad9847238ce1fe24702b4046ab2e95ef22391eb0cea', '5024d59d-8ea4-4fe1-ba7e-8b2cfe382f00', '8bcd24ec-2fa5-4e96-89df-a619fb4f9aec', 0, '158ec890-d5e5-4732-a3c0-ba95a727633b', 'authorization_code', 'openid api.read', '', 1797759577000, 4951359577000);
INSERT INTO public.lk_app_passwords VALUES ('\x93bee0fbc1feb62ef3ab8f881b66d6c752e28efb10acc15ae616117ca6a6c3fa', '408b4715-af57-4d0c-8727-e4c81b34bf44', 'Reader', 1797759577836, 0);
INSERT INTO public.lk_client_epochs VALUES ('55457ba3-849f-4dca-855d-e731cb82e3ab', 0);
INSERT INTO public.lk_client_epochs VALUES ('8bcd24ec-2fa5-4e96-89df-a619fb4f9aec', 0);
INSERT INTO public.lk_client_sessions VALUES ('4b8d82f5-6626-4751-a955-9d6bd6d7ece2', '8bcd24ec-2fa5-4e96-89df-a619fb4f9aec', 'PfkKasz7lHDAlZRBNggvyeKqCAjrROyAG2Jb8YF1Rkw', '4c453df9-0b68-41bc-9b81-cf4fbde82ff4', 1797759577831);
INSERT INTO public.lk_clients VALUES ('55457ba3-849f-4dca-855d-e731cb82e3ab', 'notes', 'notes', '\x3b4d896fe3c511001dca06e2d5b8670c2615b47f117744cf98936e0ec8ba20a27a2de04bca0d64b37382ebe437b3f02ea1a207e8e2d9c1f365b947eca7e0c912add0b3fe', false, true, 'auth.token', '', '', '', 'https://notes.example', '', true, false, 0, 1797759577611, 1797759577611, 0, 0, '', true, 0, false, '', '', '', '', false, false, '', '', '');
INSERT INTO public.lk_clients VALUES ('8bcd24ec-2fa5-4e96-89df-a619fb4f9aec', 'app', 'app', '\x881bdf29628367cdcc4160d60728ceeaf02d7aed5ffd619a5e8a7b0aff58516202419f0967039f516b71c2', false, true, 'auth.token auth.client api.read', 'https://app.example/callback', '', '', '', '', true, false, 1797759577830, 1797759577509, 1797759577509, 0, 0, '', true, 0, false, '', '', '', '', false, false, '', '', '');
INSERT INTO public.lk_codes VALUES ('\x83cf771bdcb687ca3e863a8a2ae5689bf47e57e36592366e62b0fd1d9a4bd7c6', 'a9b9c5fb-88b9-4b11-9a39-8aeb598dc93d', 'https://app.example/callback', '', '', false, 4951359577831);
INSERT INTO public.lk_codes VALUES ('\x919400b02fa4b72fbe2de8f60f2a447e8b0a535af487e22b4cdd4faa2943f7ad', '158ec890-d5e5-4732-a3c0-ba95a727633b', 'https://app.example/callback', '', '', true, 4951359577824);
INSERT INTO public.lk_days VALUES ('2026-12-20', 1, 0);
INSERT INTO public.lk_events VALUES ('01a292d2-2de2-7705-b5a8-4e5a07dba30e', 1797759577509, 'change', 'imported', 'command line', '', '', '', '', '', '{"clients":1,"users":1}', 1);
INSERT INTO public.lk_events VALUES ('01a292d2-2e0e-7416-afb9-8b931cab3c60', 1797759577611, 'change', 'imported', 'command line', '', '', '', '', '', '{"clients":1,"users":0}', 1);
INSERT INTO public.lk_events VALUES ('01a292d2-2ed9-72c0-9d98-263ea6a39e07', 1797759577817, 'change', 'own_passkey_added', 'anna', '4b8d82f5-6626-4751-a955-9d6bd6d7ece2', 'anna', '', '', '127.0.0.0/24', '{}', 1);
INSERT INTO public.lk_events VALUES ('01a292d2-2eec-7764-940a-53b0514452ea', 1797759577836, 'change', 'own_app_password_made', 'anna', '4b8d82f5-6626-4751-a955-9d6bd6d7ece2', 'anna', '55457ba3-849f-4dca-855d-e731cb82e3ab', 'notes', '127.0.0.0/24', '{"device":"Reader"}', 1);
INSERT INTO public.lk_events VALUES ('01a292d2-3429-7738-9a70-1316abb4d90e', 1797759579130, 'change', 'restored', 'command line', '', '', '', '', '', '{"clients":2,"madeAt":"2026-12-20T09:39:37Z","users":1}', 1);
INSERT INTO public.lk_events VALUES ('4ba7227163936de2a7781b8804e982e2', 1797759577808, 'signin', 'password', '', '4b8d82f5-6626-4751-a955-9d6bd6d7ece2', 'anna', '', '', '127.0.0.0/24', '{"device":"Unknown device"}', 1);
INSERT INTO public.lk_events VALUES ('a7e08405d72797269c809f4b2239c3f8', 1797759577833, 'signin', 'opened_app', '', '4b8d82f5-6626-4751-a955-9d6bd6d7ece2', 'anna', '8bcd24ec-2fa5-4e96-89df-a619fb4f9aec', 'app', '127.0.0.0/24', '{}', 2);
INSERT INTO public.lk_events VALUES ('e75f16142fd9018836b401dab4ba75c6', 1797759577822, 'signin', 'opened_app', '', '4b8d82f5-6626-4751-a955-9d6bd6d7ece2', 'anna', '55457ba3-849f-4dca-855d-e731cb82e3ab', 'notes', '127.0.0.0/24', '{}', 1);
INSERT INTO public.lk_grants VALUES ('158ec890-d5e5-4732-a3c0-ba95a727633b', '4b8d82f5-6626-4751-a955-9d6bd6d7ece2', '8bcd24ec-2fa5-4e96-89df-a619fb4f9aec', 'openid api.read', 'openid api.read', 1797759577806, 4951359577828, 0, 0, NULL, '4c453df9-0b68-41bc-9b81-cf4fbde82ff4', '');
INSERT INTO public.lk_grants VALUES ('408b4715-af57-4d0c-8727-e4c81b34bf44', '4b8d82f5-6626-4751-a955-9d6bd6d7ece2', '55457ba3-849f-4dca-855d-e731cb82e3ab', '', '', 1797759577806, 253370764800000, 0, 0, NULL, '', '');
INSERT INTO public.lk_grants VALUES ('a9b9c5fb-88b9-4b11-9a39-8aeb598dc93d', '4b8d82f5-6626-4751-a955-9d6bd6d7ece2', '8bcd24ec-2fa5-4e96-89df-a619fb4f9aec', 'openid api.read', 'openid api.read', 1797759577806, 4951359577831, 0, 0, 'e0a59251-9f92-4e2f-9058-4db788e18962', '4c453df9-0b68-41bc-9b81-cf4fbde82ff4', '');
INSERT INTO public.lk_grants VALUES ('e0c51dca-c040-4765-b582-0a8f3ed560f1', '4b8d82f5-6626-4751-a955-9d6bd6d7ece2', '55457ba3-849f-4dca-855d-e731cb82e3ab', 'auth.none', '', 1797759577806, 0, 0, 0, 'e0a59251-9f92-4e2f-9058-4db788e18962', '', '');
INSERT INTO public.lk_key_check VALUES (1, '\x061a23b558b241b8f669c2fe7c70c2eedfdce3aa6eb46aaaf6954851');
INSERT INTO public.lk_migrations VALUES (1, 0, true, '2026-12-20 01:39:39.230076');
INSERT INTO public.lk_migrations VALUES (2, 1, true, '2026-12-20 01:39:39.23801');
INSERT INTO public.lk_migrations VALUES (3, 2, true, '2026-12-20 01:39:39.271958');
INSERT INTO public.lk_migrations VALUES (4, 3, true, '2026-12-20 01:39:39.298601');
INSERT INTO public.lk_migrations VALUES (5, 4, true, '2026-12-20 01:39:39.305299');
INSERT INTO public.lk_migrations VALUES (6, 5, true, '2026-12-20 01:39:39.308596');
INSERT INTO public.lk_migrations VALUES (7, 6, true, '2026-12-20 01:39:39.312401');
INSERT INTO public.lk_passkeys VALUES ('VTMyMlpXWlNJT0dGQ1ZTNFYySE4yRTZERVE', '4b8d82f5-6626-4751-a955-9d6bd6d7ece2', 'Unknown device', '{"id":"VTMyMlpXWlNJT0dGQ1ZTNFYySE4yRTZERVE=","publicKey":"pQECAyYgASFYILhpUHSeyjdCiW7iMgHuGCxIusQA0mr4zNbN0Ea+dMGVIlggdvfLIvfXLj+HqMr5msn7wGsXuJuWyTmJd2W2WPg/zgo=","attestationType":"none","attestationFormat":"none","flags":{"userPresent":true,"userVerified":true,"backupEligible":false,"backupState":false},"authenticator":{"AAGUID":"AAAAAAAAAAAAAAAAAAAAAA=="},"attestation":{"clientDataJSON":"eyJjaGFsbGVuZ2UiOiJtOEtrYlN2V0M0bjJEeFlSS3R1cEFRMWZHZ1prTXpMQy10NHFsTS1CdEcwIiwib3JpZ2luIjoiaHR0cDovL2xvY2FsaG9zdDoyMDYwMSIsInR5cGUiOiJ3ZWJhdXRobi5jcmVhdGUifQ==","clientDataHash":"MtTzsjiaRwVsxU/TTSLxxyDSNMzrO2UXfEbSbuhwt94=","object":"o2NmbXRkbm9uZWdhdHRTdG10oGhhdXRoRGF0YVieSZYN5YgOjGh0NBcPZHZgW4/krrmihjLHmVzzuoMdl2NFAAAAAAAAAAAAAAAAAAAAAAAAAAAAGlUzMjJaV1pTSU9HRkNWUzRWMkhOMkU2REVRpQECAyYgASFYILhpUHSeyjdCiW7iMgHuGCxIusQA0mr4zNbN0Ea+dMGVIlggdvfLIvfXLj+HqMr5msn7wGsXuJuWyTmJd2W2WPg/zgo="}}', 1797759577816, 0, 'localhost', false);
INSERT INTO public.lk_refresh_tokens VALUES ('\xad86bb391b30e25a1d8f06f68c8166c797b467aa2b686b6a8dc6237730dcd7c5', '158ec890-d5e5-4732-a3c0-ba95a727633b', 1797759577829, 0, 4951359577828);
INSERT INTO public.lk_sessions VALUES ('e0a59251-9f92-4e2f-9058-4db788e18962', '\x51fd287fdfc2cee61a182383fd710e1d6d380ac47e8441b604b74f0d102da7f1', '4b8d82f5-6626-4751-a955-9d6bd6d7ece2', false, '127.0.0.0/24', 'Go-http-client/1.1', 1797759577806, 1797759577806, 4951359577806, 0, 'PfkKasz7lHDAlZRBNggvyeKqCAjrROyAG2Jb8YF1Rkw', false);
INSERT INTO public.lk_signing_keys VALUES ('8RVMrCCtSYnRM8rN32H8nLaWtfAdsOoGLU9d4C7GRXo', 'ES256', '{"use":"sig","kty":"EC","kid":"8RVMrCCtSYnRM8rN32H8nLaWtfAdsOoGLU9d4C7GRXo","crv":"P-256","alg":"ES256","x":"Pn6bQinpui143RdoAOybZT-rs_kWZ6lirG8lBXDqtVU","y":"0GjpA8nm3NcOJ2qp--6wwEJxHw966ieYtxUSWcq4R68"}', '\x10700d12ed827fcb38cd6402dc6297086d8e6b8b7a0c96dc3af7620ad597d4e66dec7ab0d8dfe0867811b285df31703b049bec39f75c2b239c556b5786c0a2a15ecb3a3cc16ffcdcfed7e1c15f5b899f29f60657184e1e96e2d0f4e984dfb533b6d34b39f5257736826b899a54b2ccef7573b56b530d312ea17e61817ff93f7e95a36bba3fb79ea5af344c28e2d82a58be8c37ebc87938f3c609171dff0ef6b1df4467b8db12', 1797759577650, 3153600000000);
INSERT INTO public.lk_signing_keys VALUES ('iXtpc7DjlzTDLGmwpkkOefGVirdaMMZWPKfJTr233qo', 'RS256', '{"use":"sig","kty":"RSA","kid":"iXtpc7DjlzTDLGmwpkkOefGVirdaMMZWPKfJTr233qo","alg":"RS256","n":"oljfM1B52D8HeoL4Qm_DA6WDfM-PiIyA7w10rzqUyEDoLkfzqnIZJ2skT_ys0QDz2AJE7ydDfL59YgpEjy_qn3esBc941Q6PXQhsuqHXjJlWiFE1y_Jbg9hGYfsJrb0BcSLpek9_-FQdClJRV335vcW2KqZwsHdKOZmKqN4A9zCU5bMRn5ScPMOefTJ5lTWau3zhgutciH6gQifLlHnkhiTBUtwE_lnod98MLB4SjuSapmqge_-Y7rcruikpGHLDmVWMk3mQBVUxhhleg8C1fWtBYrZiWBKFhhvC1jYeQo_nZLQjCpA8O3IIoJBdflSsMaIPYPwkMfvV_H60C3qyrQ","e":"AQAB"}', '\xc97e2bbe7d78fb5c49be4502243cb49a9fabd8100fe394ba8911765dd17c926370bb8e6727de8710e59cea5cfc217c350b7efc9962a32774212746e8c205223a276e4285735c5085c8e756133e8a8039da894f05e36bedeeb62b9a1965485826c86d194c07e9d390d8b2228717468f551f6728f5f6fde6a435240ed0fe45fcb59e608323dd1643578aa15e9f0e30dd0e506f4086b01c2b2aa65c89b1aa90596baa9ba5cabf178ef7f1b85031c4362583ec0858107bfcee8c91d4a33f43ca4c81775d59f4bef2d03e9d51d205a2eaeaec5a1c287e758bfc58221c4af9a5e603d1cbf0cef1e653346d404c1f1a92fba678e176f4af188724510037004f569704b87f73b12939a56ad732bfa0a3d6ec5ce3699711522906ef0f04119714dc78ab012bb77d909a401cb4dbc5399d5568a4c098b1a1c6e61f20c0409bfd817ccddd8cff15938d02c505661365a511340dd58ce141baebf29f161de2df8b9ce709e30041f8035a1385bba7b95b025a655fa4a637c21f71f4e52c759328d5dbab101c7e84d1e66ac73cf33c9de4b213db01fae814d0a537129d3d0538716ccc2e5612564e5b35bce8a33c21cf9946c639df4bb227c4de941736b069df21e62bd85b4a1f1d227d28222615db5e8b9057408bc83937c73644b859e1ed021fcc76c2ed1f1e7fd11c3595bae29af709ea32117fa5e7c8dadd155e77f04bfb727a0bd8ad2fb337afb77c2c885c142e35746e86d21ae65a7755b4337d6ec118876c57bf84b551c6e682a7934e28054c55e31e5704c5165bc02c120587d1c8f04db3ae8ae127ecc3755fedd8807c14f7740b28887233f7f48e7a15858d30f4387497885944736a400d079df1b3a2621f42a5fab633ba3a1ad373593cfc2b51f67ce1a69b671816b256d6cfc21dc057717028fa394821187d005bedddab3f54a3e841fabcb12622eaa13933d0e700188dcb9f4aba7f0a4fe1a0aa469803e2f11e5e5f4e34ba20465b074e38bec392f35394e425c6d7aea524cafa5725bcc3518e2e02047d9164912eda15501e28910a07df1c1bc5cbe96bedc132a6cd075d5321ddf4082167b0e8d263dd76822b641892c2aaa42bfc4d545a991824193e279cfce62a0f62afed39949f0b043d46ba94edfde4363513359112e0d3d965ea2bd68c81cee5427f8fe9500bba74b0237bac65bc387264d9a7f423e9e69abe3aeeb2f0b49bad42089084024a1127ef0563ec79ece16647a94baa4483ac759bae83abda0843ac8b237b700427aab0764b44987b84f6da22c259bb1297b7cd6808405b6ed0974941724692101c852b40eef557f7e35943b54cc400085b5ed5064dfd1f2a37eccd3bd953f18266a89f281f37f07f9ac86fd15b7a0ade2689cbd9fdc12898d1f33f307dccf67bace367b9dbc59af73dc6d27103fbabed6e3732b88f92e7a257aac12776147db125e3c2482d596f20c18363ab6dc58334aef0bfa0b9472151b15d53f1fca1e2c742d03efc286878a234d86a3fb1a9b0faceeffbe1bd65a01a821afb4898b5c9484d887f175518d5e07f81e52da33e8c0b4bba670f310a043be41eed5fc76c657ba8e4260501e4988e81d3313a5ace1cecfc12727e61b70a3b4dd7b7c5dc0cc05126597374007347e38f8be6d3d5f1a038dccec1b3e68b4392e0eaf6fb850bec936e6a9d3145f152a43f56a0a83deaaeca9e51ae8ecdceee4089cef30609c311a3b94edf96662d546e1ef8d64cb791882f7ab23fe71d30209a0501', 1797759577650, 3153600000000);
INSERT INTO public.lk_site_passes VALUES ('\xf683804f5dcc437433785ce6dfd8ffffc1813c86fab81350110afb79f536abea', 'e0c51dca-c040-4765-b582-0a8f3ed560f1', false);
INSERT INTO public.lk_tallies VALUES ('M8ZCUE-ISRB2a0EEnIqdbGV8xuxaZv4M_tdmoI6nc0k', 1, 1805535577806);
INSERT INTO public.lk_tallies VALUES ('UDtzirptw-fqZk3v7Zu_7rJXPVMG9m4N6ceVLe1cYYo', 1, 1797766777816);
INSERT INTO public.lk_used_clients VALUES ('4b8d82f5-6626-4751-a955-9d6bd6d7ece2', '8bcd24ec-2fa5-4e96-89df-a619fb4f9aec', 0);
INSERT INTO public.lk_user_epochs VALUES ('4b8d82f5-6626-4751-a955-9d6bd6d7ece2', 0, 0);
INSERT INTO public.lk_users VALUES ('4b8d82f5-6626-4751-a955-9d6bd6d7ece2', 1, 'anna', 'anna', 'anna', '$2a$10$GBkDNZgOiuio2Jm48H0Wt.nTXsGYrq6HbXg5RolL7xndyZLJe2Mhe', 'user.admin api.read', false, 0, 1797759577806, 1797759577509, 1797759577509, 0, 0, '', false, '', '');
SELECT pg_catalog.setval('public.lk_migrations_id_seq', 7, true);
ALTER TABLE ONLY public.lk_access_requests
    ADD CONSTRAINT lk_access_requests_pkey PRIMARY KEY (user_id, client_id);
ALTER TABLE ONLY public.lk_access_tokens
    ADD CONSTRAINT lk_access_tokens_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.lk_app_passwords
    ADD CONSTRAINT lk_app_passwords_grant_id_key UNIQUE (grant_id);
ALTER TABLE ONLY public.lk_app_passwords
    ADD CONSTRAINT lk_app_passwords_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.lk_approvals
    ADD CONSTRAINT lk_approvals_pkey PRIMARY KEY (request_id);
ALTER TABLE ONLY public.lk_authenticators
    ADD CONSTRAINT lk_authenticators_pkey PRIMARY KEY (user_id);
ALTER TABLE ONLY public.lk_client_epochs
    ADD CONSTRAINT lk_client_epochs_pkey PRIMARY KEY (client_id, epoch);
ALTER TABLE ONLY public.lk_client_icons
    ADD CONSTRAINT lk_client_icons_pkey PRIMARY KEY (client_id);
ALTER TABLE ONLY public.lk_client_sessions
    ADD CONSTRAINT lk_client_sessions_pkey PRIMARY KEY (user_id, client_id, browser);
ALTER TABLE ONLY public.lk_client_sessions
    ADD CONSTRAINT lk_client_sessions_sid_key UNIQUE (sid);
ALTER TABLE ONLY public.lk_clients
    ADD CONSTRAINT lk_clients_client_id UNIQUE (client_id);
ALTER TABLE ONLY public.lk_clients
    ADD CONSTRAINT lk_clients_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lk_codes
    ADD CONSTRAINT lk_codes_grant_id_key UNIQUE (grant_id);
ALTER TABLE ONLY public.lk_codes
    ADD CONSTRAINT lk_codes_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.lk_consents
    ADD CONSTRAINT lk_consents_pkey PRIMARY KEY (user_id, client_id);
ALTER TABLE ONLY public.lk_days
    ADD CONSTRAINT lk_days_pkey PRIMARY KEY (day);
ALTER TABLE ONLY public.lk_device_codes
    ADD CONSTRAINT lk_device_codes_grant_id_key UNIQUE (grant_id);
ALTER TABLE ONLY public.lk_device_codes
    ADD CONSTRAINT lk_device_codes_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.lk_device_codes
    ADD CONSTRAINT lk_device_codes_user_code_hash_key UNIQUE (user_code_hash);
ALTER TABLE ONLY public.lk_dismissals
    ADD CONSTRAINT lk_dismissals_pkey PRIMARY KEY (notice);
ALTER TABLE ONLY public.lk_events
    ADD CONSTRAINT lk_events_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lk_former_users
    ADD CONSTRAINT lk_former_users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lk_grants
    ADD CONSTRAINT lk_grants_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lk_key_check
    ADD CONSTRAINT lk_key_check_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lk_links
    ADD CONSTRAINT lk_links_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.lk_links
    ADD CONSTRAINT lk_links_user_id_key UNIQUE (user_id);
ALTER TABLE ONLY public.lk_logouts
    ADD CONSTRAINT lk_logouts_pkey PRIMARY KEY (client_id, subject, sid, queued_at);
ALTER TABLE ONLY public.lk_migrations
    ADD CONSTRAINT lk_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lk_passkeys
    ADD CONSTRAINT lk_passkeys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lk_refresh_tokens
    ADD CONSTRAINT lk_refresh_tokens_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.lk_sessions
    ADD CONSTRAINT lk_sessions_hash_key UNIQUE (hash);
ALTER TABLE ONLY public.lk_sessions
    ADD CONSTRAINT lk_sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lk_settings
    ADD CONSTRAINT lk_settings_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.lk_signin_requests
    ADD CONSTRAINT lk_signin_requests_code_hash_key UNIQUE (code_hash);
ALTER TABLE ONLY public.lk_signin_requests
    ADD CONSTRAINT lk_signin_requests_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lk_signing_keys
    ADD CONSTRAINT lk_signing_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lk_site_passes
    ADD CONSTRAINT lk_site_passes_grant_id_key UNIQUE (grant_id);
ALTER TABLE ONLY public.lk_site_passes
    ADD CONSTRAINT lk_site_passes_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.lk_tallies
    ADD CONSTRAINT lk_tallies_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.lk_used_clients
    ADD CONSTRAINT lk_used_clients_pkey PRIMARY KEY (user_id, client_id);
ALTER TABLE ONLY public.lk_user_epochs
    ADD CONSTRAINT lk_user_epochs_pkey PRIMARY KEY (user_id, epoch);
ALTER TABLE ONLY public.lk_users
    ADD CONSTRAINT lk_users_number UNIQUE (number);
ALTER TABLE ONLY public.lk_users
    ADD CONSTRAINT lk_users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lk_users
    ADD CONSTRAINT lk_users_username_lower UNIQUE (username_lower);
CREATE INDEX lk_access_tokens_expiry ON public.lk_access_tokens USING btree (expires_at);
CREATE INDEX lk_access_tokens_grant ON public.lk_access_tokens USING btree (grant_id) WHERE (grant_id IS NOT NULL);
CREATE INDEX lk_client_sessions_browser ON public.lk_client_sessions USING btree (browser);
CREATE UNIQUE INDEX lk_clients_protected_site ON public.lk_clients USING btree (protected_site) WHERE (protected_site <> ''::text);
CREATE INDEX lk_events_kind ON public.lk_events USING btree (kind, at);
CREATE INDEX lk_grants_session ON public.lk_grants USING btree (session_id) WHERE (session_id IS NOT NULL);
CREATE INDEX lk_grants_user ON public.lk_grants USING btree (user_id, client_id);
CREATE INDEX lk_passkeys_user ON public.lk_passkeys USING btree (user_id);
CREATE INDEX lk_refresh_tokens_expiry ON public.lk_refresh_tokens USING btree (expires_at);
CREATE INDEX lk_refresh_tokens_grant ON public.lk_refresh_tokens USING btree (grant_id);
CREATE INDEX lk_sessions_user ON public.lk_sessions USING btree (user_id);
CREATE INDEX lk_used_clients_closing ON public.lk_used_clients USING btree (closes_at) WHERE (closes_at > 0);
ALTER TABLE ONLY public.lk_access_requests
    ADD CONSTRAINT lk_access_requests_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.lk_clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_access_requests
    ADD CONSTRAINT lk_access_requests_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.lk_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_access_tokens
    ADD CONSTRAINT lk_access_tokens_client_id_client_epoch_fkey FOREIGN KEY (client_id, client_epoch) REFERENCES public.lk_client_epochs(client_id, epoch) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_access_tokens
    ADD CONSTRAINT lk_access_tokens_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.lk_grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_app_passwords
    ADD CONSTRAINT lk_app_passwords_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.lk_grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_approvals
    ADD CONSTRAINT lk_approvals_request_id_fkey FOREIGN KEY (request_id) REFERENCES public.lk_signin_requests(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_approvals
    ADD CONSTRAINT lk_approvals_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.lk_sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_approvals
    ADD CONSTRAINT lk_approvals_user_id_user_epoch_fkey FOREIGN KEY (user_id, user_epoch) REFERENCES public.lk_user_epochs(user_id, epoch) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_authenticators
    ADD CONSTRAINT lk_authenticators_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.lk_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_client_epochs
    ADD CONSTRAINT lk_client_epochs_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.lk_clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_client_icons
    ADD CONSTRAINT lk_client_icons_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.lk_clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_client_sessions
    ADD CONSTRAINT lk_client_sessions_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.lk_clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_client_sessions
    ADD CONSTRAINT lk_client_sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.lk_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_codes
    ADD CONSTRAINT lk_codes_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.lk_grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_consents
    ADD CONSTRAINT lk_consents_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.lk_clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_consents
    ADD CONSTRAINT lk_consents_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.lk_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_device_codes
    ADD CONSTRAINT lk_device_codes_client_id_client_epoch_fkey FOREIGN KEY (client_id, client_epoch) REFERENCES public.lk_client_epochs(client_id, epoch) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_device_codes
    ADD CONSTRAINT lk_device_codes_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.lk_grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_grants
    ADD CONSTRAINT lk_grants_client_id_client_epoch_fkey FOREIGN KEY (client_id, client_epoch) REFERENCES public.lk_client_epochs(client_id, epoch) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_grants
    ADD CONSTRAINT lk_grants_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.lk_sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_grants
    ADD CONSTRAINT lk_grants_user_id_user_epoch_fkey FOREIGN KEY (user_id, user_epoch) REFERENCES public.lk_user_epochs(user_id, epoch) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_links
    ADD CONSTRAINT lk_links_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.lk_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_passkeys
    ADD CONSTRAINT lk_passkeys_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.lk_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_refresh_tokens
    ADD CONSTRAINT lk_refresh_tokens_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.lk_grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_sessions
    ADD CONSTRAINT lk_sessions_user_id_user_epoch_fkey FOREIGN KEY (user_id, user_epoch) REFERENCES public.lk_user_epochs(user_id, epoch) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_site_passes
    ADD CONSTRAINT lk_site_passes_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.lk_grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_used_clients
    ADD CONSTRAINT lk_used_clients_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.lk_clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_used_clients
    ADD CONSTRAINT lk_used_clients_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.lk_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.lk_user_epochs
    ADD CONSTRAINT lk_user_epochs_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.lk_users(id) ON DELETE CASCADE;

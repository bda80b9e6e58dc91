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
    older_dialect boolean DEFAULT false NOT NULL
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
INSERT INTO public.lk_access_tokens VALUES ('\x3b6f704f42a18053e97c59309e1f161d1d37c410d30dfffa3a69ac7aef0161a8', 'ee996b38-be92-430e-86b1-34f1eef7223d', 'a1cb81c0-ae48-4dc0-82b1-979eaa54c282', 0, '6da78c99-4e40-4d5b-89bc-4693dd85b8d9', 'authorization_code', 'openid api.read', '', 1797759289000, 4951359289000);
INSERT INTO public.lk_app_passwords VALUES ('\x5bffdf97b776bd5d6a1533d4207ce4eea313486d8362f7e499f88aa713242bbb', 'e9690015-5e20-4f24-8003-8b8bce43dea3', 'Reader', 1797759289090, 0);
INSERT INTO public.lk_client_epochs VALUES ('26b1971b-6a05-4c4e-b541-ba7f0e35d8cc', 0);
INSERT INTO public.lk_client_epochs VALUES ('a1cb81c0-ae48-4dc0-82b1-979eaa54c282', 0);
INSERT INTO public.lk_client_sessions VALUES ('136fa2d8-42d1-4265-88a1-48a9f93fe888', 'a1cb81c0-ae48-4dc0-82b1-979eaa54c282', '3csBlWFvo3xQLzcLY-v2j1gPTba8DMmZgHDIHUhQjfA', 'c5165a1a-87cf-42d5-9bfb-8b68c0890ac2', 1797759289085);
INSERT INTO public.lk_clients VALUES ('26b1971b-6a05-4c4e-b541-ba7f0e35d8cc', 'notes', 'notes', '\x6f6e8f917c153f266c297d9183c2b7c935593bb6bc0a97215d90856bc8bedb8387806a51223c2e3ba48371b46a12b229efc6a39e38df16c84ece81a54095e7668f2ab1fb', false, true, 'auth.token', '', '', '', 'https://notes.example', '', true, false, 0, 1797759288765, 1797759288765, 0, 0, '', true, 0, false, '', '', '', '', false, false);
INSERT INTO public.lk_clients VALUES ('a1cb81c0-ae48-4dc0-82b1-979eaa54c282', 'app', 'app', '\xdac756c86ca67d47bacde98744e6d5c32d6ba4b931ba8d0c26a3dec7dfb553405b7405cacde897998266a6', false, true, 'auth.token auth.client api.read', 'https://app.example/callback', '', '', '', '', true, false, 1797759289084, 1797759288639, 1797759288639, 0, 0, '', true, 0, false, '', '', '', '', false, false);
INSERT INTO public.lk_codes VALUES ('\x4cedb2f1dc29b90ab06d512542f175653506ba1c79cb9fd4f822cda08ecc5a3d', '6da78c99-4e40-4d5b-89bc-4693dd85b8d9', 'https://app.example/callback', '', '', true, 4951359289077);
INSERT INTO public.lk_codes VALUES ('\x53cf9ddc11fa920f472a0fb111a9ec6c6a03b946d598e29a52e8bee31157f7ba', 'd1ffed74-75ed-44ae-be26-72b5a14ebf5a', 'https://app.example/callback', '', '', false, 4951359289085);
INSERT INTO public.lk_days VALUES ('2026-12-20', 1, 0);
INSERT INTO public.lk_events VALUES ('01a292cd-c584-7d7f-9fb1-d3d81509d32e', 1797759288639, 'change', 'imported', 'command line', '', '', '', '', '', '{"clients":1,"users":1}', 1);
INSERT INTO public.lk_events VALUES ('01a292cd-c5bf-78f8-b410-fbd779ddda30', 1797759288765, 'change', 'imported', 'command line', '', '', '', '', '', '{"clients":1,"users":0}', 1);
INSERT INTO public.lk_events VALUES ('01a292cd-c6eb-7578-ab8b-02e5c0845745', 1797759289067, 'change', 'own_passkey_added', 'anna', '136fa2d8-42d1-4265-88a1-48a9f93fe888', 'anna', '', '', '127.0.0.0/24', '{}', 1);
INSERT INTO public.lk_events VALUES ('01a292cd-c703-71d8-a8b9-f988709ffafa', 1797759289091, 'change', 'own_app_password_made', 'anna', '136fa2d8-42d1-4265-88a1-48a9f93fe888', 'anna', '26b1971b-6a05-4c4e-b541-ba7f0e35d8cc', 'notes', '127.0.0.0/24', '{"device":"Reader"}', 1);
INSERT INTO public.lk_events VALUES ('01a292cd-c88d-7376-8bf9-12cb9f72fcf4', 1797759289437, 'change', 'restored', 'command line', '', '', '', '', '', '{"clients":2,"madeAt":"2026-12-20T09:34:49Z","users":1}', 1);
INSERT INTO public.lk_events VALUES ('350f3e79ee03d666af065042252e178d', 1797759289074, 'signin', 'opened_app', '', '136fa2d8-42d1-4265-88a1-48a9f93fe888', 'anna', '26b1971b-6a05-4c4e-b541-ba7f0e35d8cc', 'notes', '127.0.0.0/24', '{}', 1);
INSERT INTO public.lk_events VALUES ('43f6f149c398e2a62b50cdce0514b401', 1797759289055, 'signin', 'password', '', '136fa2d8-42d1-4265-88a1-48a9f93fe888', 'anna', '', '', '127.0.0.0/24', '{"device":"Unknown device"}', 1);
INSERT INTO public.lk_events VALUES ('eec58ca1876b567ccad475d332e3de2d', 1797759289086, 'signin', 'opened_app', '', '136fa2d8-42d1-4265-88a1-48a9f93fe888', 'anna', 'a1cb81c0-ae48-4dc0-82b1-979eaa54c282', 'app', '127.0.0.0/24', '{}', 2);
INSERT INTO public.lk_grants VALUES ('3498583c-1b39-4c14-b3c0-e46cfcf7f271', '136fa2d8-42d1-4265-88a1-48a9f93fe888', '26b1971b-6a05-4c4e-b541-ba7f0e35d8cc', 'auth.none', '', 1797759289053, 0, 0, 0, '696f4cbc-a015-4053-a0d1-7807b9a3ba53', '', '');
INSERT INTO public.lk_grants VALUES ('6da78c99-4e40-4d5b-89bc-4693dd85b8d9', '136fa2d8-42d1-4265-88a1-48a9f93fe888', 'a1cb81c0-ae48-4dc0-82b1-979eaa54c282', 'openid api.read', 'openid api.read', 1797759289053, 4951359289080, 0, 0, NULL, 'c5165a1a-87cf-42d5-9bfb-8b68c0890ac2', '');
INSERT INTO public.lk_grants VALUES ('d1ffed74-75ed-44ae-be26-72b5a14ebf5a', '136fa2d8-42d1-4265-88a1-48a9f93fe888', 'a1cb81c0-ae48-4dc0-82b1-979eaa54c282', 'openid api.read', 'openid api.read', 1797759289053, 4951359289085, 0, 0, '696f4cbc-a015-4053-a0d1-7807b9a3ba53', 'c5165a1a-87cf-42d5-9bfb-8b68c0890ac2', '');
INSERT INTO public.lk_grants VALUES ('e9690015-5e20-4f24-8003-8b8bce43dea3', '136fa2d8-42d1-4265-88a1-48a9f93fe888', '26b1971b-6a05-4c4e-b541-ba7f0e35d8cc', '', '', 1797759289053, 253370764800000, 0, 0, NULL, '', '');
INSERT INTO public.lk_key_check VALUES (1, '\xc4d9a839fa43ceb162ba40dac3203cddad2b4791a8e1e2c294b4a08f');
INSERT INTO public.lk_migrations VALUES (1, 0, true, '2026-12-20 01:34:49.545201');
INSERT INTO public.lk_migrations VALUES (2, 1, true, '2026-12-20 01:34:49.555668');
INSERT INTO public.lk_migrations VALUES (3, 2, true, '2026-12-20 01:34:49.606871');
INSERT INTO public.lk_migrations VALUES (4, 3, true, '2026-12-20 01:34:49.646999');
INSERT INTO public.lk_migrations VALUES (5, 4, true, '2026-12-20 01:34:49.656929');
INSERT INTO public.lk_migrations VALUES (6, 5, true, '2026-12-20 01:34:49.661762');
INSERT INTO public.lk_passkeys VALUES ('UVJQRzJKWEZJTE5TVVRQWExUUlhXQjdLSkg', '136fa2d8-42d1-4265-88a1-48a9f93fe888', 'Unknown device', '{"id":"UVJQRzJKWEZJTE5TVVRQWExUUlhXQjdLSkg=","publicKey":"pQECAyYgASFYIEzd53CxHnwKbpvQ7rvKbp4BWp740Zn1x0mqdw2tnkhYIlggEAezp6lza1AEZGevIu5/JNQkl0QrB6U/bXbW70jYdho=","attestationType":"none","attestationFormat":"none","flags":{"userPresent":true,"userVerified":true,"backupEligible":false,"backupState":false},"authenticator":{"AAGUID":"AAAAAAAAAAAAAAAAAAAAAA=="},"attestation":{"clientDataJSON":"eyJjaGFsbGVuZ2UiOiJzZ2RtanNrRDU1ZWJkbG03MEtCR2FHOTF1UVlvR2hWVVhnRjJFLXdIZDZ3Iiwib3JpZ2luIjoiaHR0cDovL2xvY2FsaG9zdDoyNTQwMSIsInR5cGUiOiJ3ZWJhdXRobi5jcmVhdGUifQ==","clientDataHash":"nsnfzaT9Uya0xZHIRcGnoavNZySE9ypKHdU6oHx6gZ0=","object":"o2NmbXRkbm9uZWdhdHRTdG10oGhhdXRoRGF0YVieSZYN5YgOjGh0NBcPZHZgW4/krrmihjLHmVzzuoMdl2NFAAAAAAAAAAAAAAAAAAAAAAAAAAAAGlFSUEcySlhGSUxOU1VUUFhMVFJYV0I3S0pIpQECAyYgASFYIEzd53CxHnwKbpvQ7rvKbp4BWp740Zn1x0mqdw2tnkhYIlggEAezp6lza1AEZGevIu5/JNQkl0QrB6U/bXbW70jYdho="}}', 1797759289066, 0, 'localhost', false);
INSERT INTO public.lk_refresh_tokens VALUES ('\x7c0d4dc55f0027f2b80875bc3e9d07cca6f6d371fc67c63a9eb5786b80857b31', '6da78c99-4e40-4d5b-89bc-4693dd85b8d9', 1797759289083, 0, 4951359289080);
INSERT INTO public.lk_sessions VALUES ('696f4cbc-a015-4053-a0d1-7807b9a3ba53', '\x1d8ff1f9beebe0f2b5f3a72ea29b4e5f1cf0e06678a908ce79ab8b9f3ad08acd', '136fa2d8-42d1-4265-88a1-48a9f93fe888', false, '127.0.0.0/24', 'Go-http-client/1.1', 1797759289053, 1797759289053, 4951359289053, 0, '3csBlWFvo3xQLzcLY-v2j1gPTba8DMmZgHDIHUhQjfA', false);
INSERT INTO public.lk_signing_keys VALUES ('3Qx0cxOv3inqpvOqWvwaCcmEPxWvWijpsCFfOdeFUOU', 'RS256', '{"use":"sig","kty":"RSA","kid":"3Qx0cxOv3inqpvOqWvwaCcmEPxWvWijpsCFfOdeFUOU","alg":"RS256","n":"xHFU6RAi5bfhyaotruoLXr_y4o5T46bvNfwURgE6-lXIU5jiWcBaysu9yPGIHk--ACuRh2hcN499E2lnI4d_zGiEHEycjSfZIQRpNWqGG32hzAfrPt8Jtu0ByG4DQaUEYJsAqLcnOvdXsuKAoGGapzvBnao8szQMWdjrDYkwcUzuGOzrlydkkuvjjblAt4905siTNTB0V604wmWZCZE8lzeMksc2KFNaRVZx3r6Cjg0AFapY20H5ULeQTn-yq3BfGRwcFoUO2jRc8UaIGKix-Mgvgdvmd-EfrB5iLTYO5-Ltzy6SXTUsOuh00I-BQwQitZLoVuuHe6dbqp7HeZ1qrw","e":"AQAB"}', '\x81413710c2906252d350d4c9165d58db5693604f99e2159ec6353501fc4fa1864f41fae7f74c6299a0bbbd69a7b22b0edcda061dd32d0e37a4eed98787f52246bc7f1e1484090764c581241df217dc3d533a91e256208ff66de57e54e2baea92d5d94a48b4ec3e0db70ff1fdd709e9dff8123bd2e10ae7b505cff42eefbd8447192dc96a7426345b670fee5adaa1812185fb18f5e8f61dc9db1b19d6f3b4bed3538e06aad3e2f00ad754da20a75575ee124d9ddce20e3a704a9076313a39c1d8bc22f68f1f761154e478b404c533778d69b3cab422aa308d388225932d85a2bf9402e93483ec0ba33a3a6ba79e3d1a4ba2a14894ec789166bf9735adcd08901cb59e421d8b08d65d8d4db4d4e7970592678d3931698553f0df846f0cf3286214957b715d3e7651362c0ab4d6c6084cb256b905efeb9bc7fe0443d2f4bc7ddebc9ceeb3968a397e7b92cb9f1e27877bbfb66590bcad4424ee6633449cb396fdf63aded2531af5c3c2b060fb54618fb85abec393810a71c1b2de041a1d6d0cacc09d27a45295044b0c7727c4a30636a9c53c3e550156e43db2b7efbe4b46479e5d6309e9562891ab80e051dd05f3225cb58a2d4ecd8b4740ae2d9889c2396c1233de3e217d37a7318a5f9b28a0a1a1fb687327a203e265e95727bdaeb752ea768b3d930096a8a053f4e168dcf17ac81e6aa26c43306dd1f06409e55f7dbd1c11e80b8295db5210674a9033632aebfc253646fa658f6985c6cf7ec81a8b0e4f4a9ace54147ae7b7ce83ec31924b5cfd6c07b4cae297291634413fec9a2005a79daabb9c6100031184e9b4a3029567770fe4e097947f6324c53bee216ac7ed69d41e97483d19aa6392c1d10e2c3924da1479bd97f781ed5de41fec36c042f3851fa45777d861f4818521427f6e0464e83b0e2ca889d04f532d945f042ab6fe0508c5781e700aca511402a86b5b0712b12381f141411facd740a4d739bcd4ccafa41b40d280cdf14fddf931b02b0359e315f780df0909f39bfff5d591e8bf944c7237a9d2aea85acd94358614654a241854961127da58a43a554ddd8a0784702fc420085d38d2e88a7e8217491fc74dd205d1d8ee5b1834b13eeb40a5b5c7b7831593609583eaae5d9b9cca49a051f33238f4aa013726b3900d8a23530300cd1b04f5af4230779cb28091b37b405e29fed30db0020a1af74138c456db4b3cb2d3fd8aa6b8a4698f805edc19d85d0b7308b871ea046fb7f141f0022ea181ce49215c7ff761f1bcf9bd43b2ae4a08421dc2ea439b2ef5c858606dca9f65819beb5f18a84eef33d928508b58972ed1671d7bf07b42e65546bfba379c188374244971ef20c5866e03afec9b5219d6d3359df32e688fc98788d724d4889742a245c9a773d02575c230c0c0d14fffe0aa9b0b2323eff91af9dd61484ea91b5b03711222a15fa93ca170acfe4cea9b6ff5eab8bfc521ee3b5d6aa58ead4187346c8371d4cab5b9fde7e932e673bfa5793096e8c04df138241f5b5bed2bf6a97f8a2eb009f1fd4b73c3145ca6e4e4362c98fef1a1970712819a8989adb55e7bb94d445c0a3bccdc636cab964a741f8218bd5fd269bba6210c8ae87422ce62f94f9f954b4518656628900d660a90038193923867aceb2357f9f05afa5c0d422462b98a18f086fbf5106d81bb8fe1eb59a1515e4b08b8deca913d96f2ecb59e378381527051ef9f0b03f2454830ea15e611a751f9f9a8de437b586649a7bf8680a404e272', 1797759288823, 3153600000000);
INSERT INTO public.lk_signing_keys VALUES ('VLwkVcHC9TcKhqUovcZXlsWOgM942SArCL_PJic8xMc', 'ES256', '{"use":"sig","kty":"EC","kid":"VLwkVcHC9TcKhqUovcZXlsWOgM942SArCL_PJic8xMc","crv":"P-256","alg":"ES256","x":"QvI8rPoConyVnUq_H9SQ80wjZqwuJrLaHDgmm3qV9XA","y":"fPMtQPE2BR2mJGLINORVNVnoS4S78THE-raq-l92-x4"}', '\xa0204ec974ad5172513253fed4d71df396cc333d0731c057d677ebbf2ca11bab9b358b98112723d7120d9ac71c0156fb8130736517f047c8976fd9ddd9b1ad56e7ca9efc206ebf78874785f028729ce9bb21c2c1cfb29e4fe43cb3e3ce3735c00dc1b4840276cca731ed60ecb53d8b01a9b7dd187120116fbc05432963ff8b18ae677fb836d970127683789f0528f70841be67c30b6fca534dd70ad76994246a66096cac88a5', 1797759288823, 3153600000000);
INSERT INTO public.lk_site_passes VALUES ('\xc244c0180502a95d24061b520f2a960e0c2face3c5c8f10b2992ace63e309450', '3498583c-1b39-4c14-b3c0-e46cfcf7f271', false);
INSERT INTO public.lk_tallies VALUES ('4QXQnWwnbltvufl4lhhp8bPIwycz5TND96e8_VCDlQs', 1, 1805535289053);
INSERT INTO public.lk_tallies VALUES ('BGtAJk5JWeU9he7kPfYFCxKo87X-Ei0-VMNde2sjKGA', 1, 1797766489067);
INSERT INTO public.lk_used_clients VALUES ('136fa2d8-42d1-4265-88a1-48a9f93fe888', 'a1cb81c0-ae48-4dc0-82b1-979eaa54c282', 0);
INSERT INTO public.lk_user_epochs VALUES ('136fa2d8-42d1-4265-88a1-48a9f93fe888', 0, 0);
INSERT INTO public.lk_users VALUES ('136fa2d8-42d1-4265-88a1-48a9f93fe888', 1, 'anna', 'anna', 'anna', '$2a$10$cmgMMjbDW18czYVqK4737.F2Mg8.H3i2VnJ4g1/33jxbwu7KAtRnW', 'user.admin api.read', false, 0, 1797759289053, 1797759288639, 1797759288639, 0, 0, '', false, '', '');
SELECT pg_catalog.setval('public.lk_migrations_id_seq', 6, true);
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

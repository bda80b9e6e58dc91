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
CREATE TABLE public.lk_alerts (
    occasion text NOT NULL,
    queued_at bigint NOT NULL,
    quota text NOT NULL,
    event text NOT NULL,
    message text NOT NULL,
    path text NOT NULL,
    due_at bigint NOT NULL,
    attempts bigint NOT NULL,
    last_error text NOT NULL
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
CREATE TABLE public.lk_clock (
    id bigint NOT NULL,
    trusted_at bigint NOT NULL,
    seen_at bigint NOT NULL,
    CONSTRAINT lk_clock_id_check CHECK ((id = 1))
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
    approved_by text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.lk_settings (
    name text NOT NULL,
    value text NOT NULL
);
CREATE TABLE public.lk_signin_requests (
    id text NOT NULL,
    code_hash bytea NOT NULL,
    browser text NOT NULL,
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
INSERT INTO public.lk_access_tokens VALUES ('\x29fcfaf93e638b0aa994ee631685486831c5a9f191f2655c28592e257b92c7fe', 'e417de9a-aa1e-498e-8b2a-eeaa99d82841', '5f453d52-2b4f-4e3d-9d6e-0ae25f6153da', 0, 'f36f4343-ebb4-44ef-a250-2cbd8edd5724', 'authorization_code', 'openid api.read', '', 1797770194000, 4951370194000);
INSERT INTO public.lk_app_passwords VALUES ('\x05387759ebb1315cec3a4919c71947a1b4c373289a7e419d208a0368ac2066d1', 'a731a651-b5db-4179-a392-ccc1f471b153', 'Reader', 1797770194537, 0);
INSERT INTO public.lk_client_epochs VALUES ('5f453d52-2b4f-4e3d-9d6e-0ae25f6153da', 0);
INSERT INTO public.lk_client_epochs VALUES ('cb69e7eb-6a96-414a-95af-20475ae19af5', 0);
INSERT INTO public.lk_client_sessions VALUES ('fd0f66d4-298e-46b2-ac86-945dd19f1b8d', '5f453d52-2b4f-4e3d-9d6e-0ae25f6153da', 'Q35Fzo0I1nH0xNRjVZChZZyfTtSB2SINsc39VmP4sqM', '59df4711-fae2-4ae5-b846-de93a75ed54b', 1797770194511);
INSERT INTO public.lk_clients VALUES ('5f453d52-2b4f-4e3d-9d6e-0ae25f6153da', 'app', 'app', '\xcccd1f5c44018a454ef1441eb8149120bec534bacb39dfc6ee4827df0f824f5e458447d4c1173c08bebafb', false, true, 'auth.token auth.client api.read', 'https://app.example/callback', '', '', '', '', true, false, 1797770194510, 1797770192937, 1797770192937, 0, 0, '', true, 0, false, '', '', '', '', false, false, '', '', '');
INSERT INTO public.lk_clients VALUES ('cb69e7eb-6a96-414a-95af-20475ae19af5', 'notes', 'notes', '\xa0c9fc7c8f256d95aea9d1cdf6fb6203b6e0b1b5dfd1b58046947fd0e19cfeffc6184ba7a6e8d1832b927ebb587cbc14475fc711722e59be09c5981890e465bfacff33eb', false, true, 'auth.token', '', '', '', 'https://notes.example', '', true, false, 0, 1797770193378, 1797770193378, 0, 0, '', true, 0, false, '', '', '', '', false, false, '', '', '');
INSERT INTO public.lk_clock VALUES (1, 1797770193378, 1797770193687);
INSERT INTO public.lk_codes VALUES ('\xa6a247c1afc93c8512b970e431d813a6ee97ed43af5ca06f5fd095ffd3f7f7ee', 'd58e1bb4-b681-4ae3-b94c-ae39d453dd11', 'https://app.example/callback', '', '', false, 4951370194511);
INSERT INTO public.lk_codes VALUES ('\xe47cb2856a1f33bbdd285ce0ed4e712650b1c6d5ea639ba076057c9b2ed7f212', 'f36f4343-ebb4-44ef-a250-2cbd8edd5724', 'https://app.example/callback', '', '', true, 4951370194479);
INSERT INTO public.lk_days VALUES ('2026-12-20', 1, 0);
INSERT INTO public.lk_events VALUES ('01a29374-291d-7658-8bef-349139bdfddd', 1797770192937, 'change', 'imported', 'command line', '', '', '', '', '', '{"clients":1,"users":1}', 1);
INSERT INTO public.lk_events VALUES ('01a29374-29ee-7b7c-a3a5-d3192b3af6ec', 1797770193378, 'change', 'imported', 'command line', '', '', '', '', '', '{"clients":1,"users":0}', 1);
INSERT INTO public.lk_events VALUES ('01a29374-2dfe-77dc-bb35-0a462fbea2e7', 1797770194430, 'change', 'own_passkey_added', 'anna', 'fd0f66d4-298e-46b2-ac86-945dd19f1b8d', 'anna', '', '', '127.0.0.0/24', '{}', 1);
INSERT INTO public.lk_events VALUES ('01a29374-2e6e-73e9-a03e-11abdcb14248', 1797770194542, 'change', 'own_app_password_made', 'anna', 'fd0f66d4-298e-46b2-ac86-945dd19f1b8d', 'anna', 'cb69e7eb-6a96-414a-95af-20475ae19af5', 'notes', '127.0.0.0/24', '{"device":"Reader"}', 1);
INSERT INTO public.lk_events VALUES ('01a29374-4842-7256-b2be-d2b28ed833e1', 1797770200992, 'change', 'restored', 'command line', '', '', '', '', '', '{"clients":2,"madeAt":"2026-12-20T12:36:34Z","users":1}', 1);
INSERT INTO public.lk_events VALUES ('945dfe4850f997994e028b0931643f29', 1797770194521, 'signin', 'opened_app', '', 'fd0f66d4-298e-46b2-ac86-945dd19f1b8d', 'anna', '5f453d52-2b4f-4e3d-9d6e-0ae25f6153da', 'app', '127.0.0.0/24', '{}', 2);
INSERT INTO public.lk_events VALUES ('a962aa9947eba2588268ddff67b68994', 1797770194460, 'signin', 'opened_app', '', 'fd0f66d4-298e-46b2-ac86-945dd19f1b8d', 'anna', 'cb69e7eb-6a96-414a-95af-20475ae19af5', 'notes', '127.0.0.0/24', '{}', 1);
INSERT INTO public.lk_events VALUES ('bd781c3c0d8f6957000cddd3f04bed95', 1797770194379, 'signin', 'password', '', 'fd0f66d4-298e-46b2-ac86-945dd19f1b8d', 'anna', '', '', '127.0.0.0/24', '{"device":"Unknown device","newBrowser":true}', 1);
INSERT INTO public.lk_grants VALUES ('a731a651-b5db-4179-a392-ccc1f471b153', 'fd0f66d4-298e-46b2-ac86-945dd19f1b8d', 'cb69e7eb-6a96-414a-95af-20475ae19af5', '', '', 1797770194371, 253370764800000, 0, 0, NULL, '', '');
INSERT INTO public.lk_grants VALUES ('d58e1bb4-b681-4ae3-b94c-ae39d453dd11', 'fd0f66d4-298e-46b2-ac86-945dd19f1b8d', '5f453d52-2b4f-4e3d-9d6e-0ae25f6153da', 'openid api.read', 'openid api.read', 1797770194371, 4951370194511, 0, 0, '989cc184-ba46-4078-92a6-1c2d4bb35ec6', '59df4711-fae2-4ae5-b846-de93a75ed54b', '');
INSERT INTO public.lk_grants VALUES ('d72bc097-efe2-4a72-a0c7-3b84ae0cfad5', 'fd0f66d4-298e-46b2-ac86-945dd19f1b8d', 'cb69e7eb-6a96-414a-95af-20475ae19af5', 'auth.none', '', 1797770194371, 0, 0, 0, '989cc184-ba46-4078-92a6-1c2d4bb35ec6', '', '');
INSERT INTO public.lk_grants VALUES ('f36f4343-ebb4-44ef-a250-2cbd8edd5724', 'fd0f66d4-298e-46b2-ac86-945dd19f1b8d', '5f453d52-2b4f-4e3d-9d6e-0ae25f6153da', 'openid api.read', 'openid api.read', 1797770194371, 4951370194485, 0, 0, NULL, '59df4711-fae2-4ae5-b846-de93a75ed54b', '');
INSERT INTO public.lk_key_check VALUES (1, '\xc98b16a75084547cecd6b4907868e4bfc1a724d5d891984022961a0c');
INSERT INTO public.lk_migrations VALUES (1, 0, true, '2026-12-20 04:36:41.509979');
INSERT INTO public.lk_migrations VALUES (2, 1, true, '2026-12-20 04:36:41.550603');
INSERT INTO public.lk_migrations VALUES (3, 2, true, '2026-12-20 04:36:41.848519');
INSERT INTO public.lk_migrations VALUES (4, 3, true, '2026-12-20 04:36:42.016349');
INSERT INTO public.lk_migrations VALUES (5, 4, true, '2026-12-20 04:36:42.064226');
INSERT INTO public.lk_migrations VALUES (6, 5, true, '2026-12-20 04:36:42.091487');
INSERT INTO public.lk_migrations VALUES (7, 6, true, '2026-12-20 04:36:42.104442');
INSERT INTO public.lk_migrations VALUES (8, 7, true, '2026-12-20 04:36:42.116662');
INSERT INTO public.lk_passkeys VALUES ('VUtBTjRER1NQM1ZCSERVVUtFNUlIVlkzR1o', 'fd0f66d4-298e-46b2-ac86-945dd19f1b8d', 'Unknown device', '{"id":"VUtBTjRER1NQM1ZCSERVVUtFNUlIVlkzR1o=","publicKey":"pQECAyYgASFYIHxvZweC5Rc72y6RiG69AvN3kRrQxeENdV38YCyLesKtIlggn0h9ek68Gy783gH23RXQ3Ckhpiu7Orox5vth50zeofg=","attestationType":"none","attestationFormat":"none","flags":{"userPresent":true,"userVerified":true,"backupEligible":false,"backupState":false},"authenticator":{"AAGUID":"AAAAAAAAAAAAAAAAAAAAAA=="},"attestation":{"clientDataJSON":"eyJjaGFsbGVuZ2UiOiJJaEN2YUlTNjdFZFA4U0FjWGh3eUxYQkJPRW9BY2Q4SjBOTGNDakhrVjcwIiwib3JpZ2luIjoiaHR0cDovL2xvY2FsaG9zdDoxMjQwMSIsInR5cGUiOiJ3ZWJhdXRobi5jcmVhdGUifQ==","clientDataHash":"XMdI5kyA4H02ZbqbSx2xPXnnX+ctG42KkM0cdtKOB9Q=","object":"o2NmbXRkbm9uZWdhdHRTdG10oGhhdXRoRGF0YVieSZYN5YgOjGh0NBcPZHZgW4/krrmihjLHmVzzuoMdl2NFAAAAAAAAAAAAAAAAAAAAAAAAAAAAGlVLQU40REdTUDNWQkhEVVVLRTVJSFZZM0dapQECAyYgASFYIHxvZweC5Rc72y6RiG69AvN3kRrQxeENdV38YCyLesKtIlggn0h9ek68Gy783gH23RXQ3Ckhpiu7Orox5vth50zeofg="}}', 1797770194422, 0, 'localhost', false);
INSERT INTO public.lk_refresh_tokens VALUES ('\xb94f639645d8bf480bbd9c4926c96d47a77b018a98737ee6beaf4e44ec4edd06', 'f36f4343-ebb4-44ef-a250-2cbd8edd5724', 1797770194502, 0, 4951370194485);
INSERT INTO public.lk_sessions VALUES ('989cc184-ba46-4078-92a6-1c2d4bb35ec6', '\x3a533e07c8002b7d5d2505712cf6f0ee898fdfd7d0da375e0847da94b9db59de', 'fd0f66d4-298e-46b2-ac86-945dd19f1b8d', false, '127.0.0.0/24', 'Go-http-client/1.1', 1797770194371, 1797770194371, 4951370194371, 0, 'Q35Fzo0I1nH0xNRjVZChZZyfTtSB2SINsc39VmP4sqM', '');
INSERT INTO public.lk_settings VALUES ('restore_mark', '5IGMNI5R6ZFCVDRKDZ6RMST4LJ');
INSERT INTO public.lk_signing_keys VALUES ('2pOiFGR8YC1CSzgyZWUjvMubc0QmHwHujNIG4KNwVkc', 'ES256', '{"use":"sig","kty":"EC","kid":"2pOiFGR8YC1CSzgyZWUjvMubc0QmHwHujNIG4KNwVkc","crv":"P-256","alg":"ES256","x":"kd1Ofwitc9O6HXj3Sx1TVNnzt85r5n3_Dj8tE5FD7So","y":"aacuLAq9Kt_D3N4_eeSDFL8RAPprMSlX007ZUzFsn28"}', '\x0457c6593d9d9c5e211a5f7780d3f27777922dd7832adfaedc16d46a7906bb119f88d29c00206d376164fc547a1f60eae5b5bc6b52b101f99cc5b8c88aabb5f4bb8150171d64729447c3aa149d4ee545f3063ac39b7478de014ae8f029f4e4fb9ed8aed8672a60dff5819adc85218a5cda34435edb47539a9b874ef6b101fafad08c43e9903e781bcd4bf79c74f7ef7dfb4b5933602d5b54f165ba604ba4ac2b2f84a13bc4d7', 1797770193785, 3153600000000);
INSERT INTO public.lk_signing_keys VALUES ('SUlmOlXzwwa7phrottmir8d6qcp9baZqWtUvz8PvtLE', 'RS256', '{"use":"sig","kty":"RSA","kid":"SUlmOlXzwwa7phrottmir8d6qcp9baZqWtUvz8PvtLE","alg":"RS256","n":"sFxzJ8xgYWVPjjccbjbxdO9JJEyj0-bElOjLD2GsGJrklR13M14mj2EKNS8Kkb-A-9R1WoxvIFR8dqeTmEDjcD3Kd2HaVoycC10TyxLgcOY_gzw0EiJlqJfBF7wEd8B3zVpp6Ga4xiOnkoKLTds3PnYkxo8c2rH6v0qIuGypqWeu7ka5OSpri9LtdBxZf_Nfz_nZMZMbCmWB1oSmjL-K1jsGt2LgA0U49YnHrPm1T-85h-QbFNjwttMMfP6OvBZAj6fZ-NnR7AIBfadTKvXI8Y7k9hanN5Rmq6L5wav9ruxwIY8UVOU8CtpRtpffR1azl7y7e_Qflv4Rwwi7-r5BtQ","e":"AQAB"}', '\xe72db085a89c961db6bf9cb745dca0a54e8e17664378446bcdbbd5794fbe98d839c3b3bf99bc2ac2d1cd1d83236945cc9b259abc3da9abc7c468ced5e8bbe7225fd2c3df31316ed7806fc1363e08c61d427f346588dee0edf56567ab78f833c35048508aa3359e81c6f044b07c99ae64867fce56010e75a4ba4ca4c9476bb6718b2b775ccbfbe6b3a415f9db93e14f1d7a854131839e2f8f0b6d955c0478320f7a9b525e35eead1b8d38135a443b696e3a0af181ebeea8cd973b04ce17b3e127e24ef179e53aabb7093072059d5752d58c95a417bd00f801b677c1e335c90b7341499b055e626a6a14e66312d6eb57843d08ec0f82446c7991de7040b139cdffbd3663b8723ef2404131218c1f300bcd45d901241ea948cbef0fb73e1f0a88c70454f6bda7f0279d4d144482fca444b22c5db6d2ad89ce52dee854ce382024a2ccbd8fb6b1c291a27497f84bff4d532d02bd82d9ef1620ad106b076239dcc563deaf01908c93b9db0e4e8b1c75d1f072899d06a4ea2c3f64ebfc46dae557b29ca59502b6df9c65dbc1a7c04bc781eb07fbbb1bd3ee9d5eeb4f8be90df25ceeff7698a247309d77f5a9c4dbfb6a664ac2b0603ee0c967c2409cd653be11d938cea502122638eaa177e269b4b9446920750716c3937e8a54075806661ddbb05138879d3b3ff1dd819883b361198519a10817abaafd40c02763cd58dd9e854a0604c57fdf1b03227ee4ffe550c66dc885861ff24f773a17262aab71c83cf324b1489cae1cb9124034afc0a18909381188819bcbc7a7cdcfe96eafdbe0c0a740a0c89c46c7c67d98b7cda594df78b1a4a75f0a4523b8ff02cb0032ba5764d672d7b1c1daf505573638220a582d8fe21acb118e9325aefcf9f374b968012ae9f0091ebfc480688272855d6fa298d4b5cd882e01d8a7fb04c6bd674084b718a7f79c82a31d830a796acf807c1daae74c996d23cfaf98957b236c35687b5daa4d55a85621bbb99e6fb3faeeed9748604818aa6d46b40bfa385b27a3f52e1d4e223580e1a949b62bbd64734d9c8e1185d2fc8a6869691984301e39513918915a2dd7ec773b95d1e3b0a671fc52926dbdc72d94d2833ffe1f65f7490ca4adf7af00d21b7ebca0aa071ce3a2b9a66ff2632fc6c2666f8b6c17a98d43cf6dc7887ff9803ebdd9c089cedfc29f76cb71902636efd8703898e7e609c308851df0155be53f772ec20e982b139b91e8e25193ce613ecca53415e5a0cbe61822dd0e475690993b2a5c12fa9432e2a254e96c064ed39517c8c11ec2715aeb72a1853a9031e884c627bb6c8d95cf6e0c113ee0d7aaa2e4d72df5df63d3a2229202234e310bca7c8eea464309b3ae3a743d9dd0e4cefa8cf8ebf6ba00b950c30cb07e86d305b6133bb675131dd42c1a7020af1df4b40f8ca717d77dc0036f0f56d03a9491871d5797929ec808d7ae3c602a4b09f54588114c13801fd7dee7025c14bdf8b2f5120e636189509131a81552df735c28054669d3b62bc0838d951a3f759eed9b40621871e65727fb2be8f0d45cc3135611335304aa87d91b782cbaa47ddfe76bdc545fe47b9158810a9378716de4202f66d63d21dcfb67ed8b68f079230292079abfb4209dee9ca86c0541591bedef85bf1e6b3787c83efaeca6403003946d15ed6626edefa4cdaec1c867cf517cd501d57b5d53e96490e5ea9bf1651e2c41798c2365461844acacf82b1fdce77fbdf047a12c8d7a0aa9af5b058a08120cc950b52c', 1797770193785, 3153600000000);
INSERT INTO public.lk_site_passes VALUES ('\xff912f03bbb88b21b3b4193a5658da609fdf928d3ea7f825bc74411d8ef8203a', 'd72bc097-efe2-4a72-a0c7-3b84ae0cfad5', false);
INSERT INTO public.lk_tallies VALUES ('109i7t4aWsHGfFtN1J1NZgwhvtbONvD2NAsuBrGBqz4', 1, 1797777394429);
INSERT INTO public.lk_tallies VALUES ('Tt74jSBu6lBilhF2brsQ1het0vuRKERgo5H9raP61Bc', 1, 1805546194371);
INSERT INTO public.lk_used_clients VALUES ('fd0f66d4-298e-46b2-ac86-945dd19f1b8d', '5f453d52-2b4f-4e3d-9d6e-0ae25f6153da', 0);
INSERT INTO public.lk_user_epochs VALUES ('fd0f66d4-298e-46b2-ac86-945dd19f1b8d', 0, 0);
INSERT INTO public.lk_users VALUES ('fd0f66d4-298e-46b2-ac86-945dd19f1b8d', 1, 'anna', 'anna', 'anna', '$2a$10$hKdd9SYDN/s4S/2/Kj.0B.PAgwBrQFtwJd1ZWpoMRB5JXzVmA/HRG', 'user.admin api.read', false, 0, 1797770194371, 1797770192937, 1797770192937, 0, 0, '', false, '', '');
SELECT pg_catalog.setval('public.lk_migrations_id_seq', 8, true);
ALTER TABLE ONLY public.lk_access_requests
    ADD CONSTRAINT lk_access_requests_pkey PRIMARY KEY (user_id, client_id);
ALTER TABLE ONLY public.lk_access_tokens
    ADD CONSTRAINT lk_access_tokens_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.lk_alerts
    ADD CONSTRAINT lk_alerts_pkey PRIMARY KEY (occasion, queued_at);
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
ALTER TABLE ONLY public.lk_clock
    ADD CONSTRAINT lk_clock_pkey PRIMARY KEY (id);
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

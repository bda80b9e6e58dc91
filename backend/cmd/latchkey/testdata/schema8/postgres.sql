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
    uploaded_icon text DEFAULT ''::text NOT NULL,
    allow_preflight boolean DEFAULT false NOT NULL,
    proxy_text bigint DEFAULT 0 NOT NULL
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
INSERT INTO public.lk_access_tokens VALUES ('\xb78e0b3a33c3d5413767192853ccbc1738ee1bfb3a095d5557b44c0a3594b229', '4f6906de-c25c-48cc-9486-a8c68160758a', '53cb4050-047a-48fe-8429-164d48fa5dde', 0, '698264e0-6553-45a4-90d8-9f5ffe1d177a', 'authorization_code', 'openid api.read', '', 1798168800000, 4951768800000);
INSERT INTO public.lk_app_passwords VALUES ('\x773e519690b0814a262cff7c392d49e23d62ab660b60ceb82aed687eb074cc44', 'e0931701-0778-4f8f-ba58-fba49f10dc8d', 'Reader', 1798168800883, 0);
INSERT INTO public.lk_client_epochs VALUES ('32b8ef83-529f-4511-bab8-ff75f0a816ae', 0);
INSERT INTO public.lk_client_epochs VALUES ('53cb4050-047a-48fe-8429-164d48fa5dde', 0);
INSERT INTO public.lk_client_sessions VALUES ('5d46e492-29c6-4212-aa78-67834c1ade55', '53cb4050-047a-48fe-8429-164d48fa5dde', 'PS_3Xe_MbSTdSs8nz7mBJmlqCumbnol3mlRZoQ34cXI', '23a88056-0aaf-4a4a-a1c6-c16290e41895', 1798168800875);
INSERT INTO public.lk_clients VALUES ('32b8ef83-529f-4511-bab8-ff75f0a816ae', 'notes', 'notes', '\x83cb2121da48aabc9ea9e5f3fe25dec59eb59b6fd675a5f450f6ba12f17493cb702d1075214804bda9aafe60c423d7aeeba4e9d6f0ec950580d683011532ddbd85bb433f', false, true, 'auth.token', '', '', '', 'https://notes.example', '', true, false, 0, 1798168800374, 1798168800374, 0, 0, '', true, 0, false, '', '', '', '', false, false, '', '', '', false, 0);
INSERT INTO public.lk_clients VALUES ('53cb4050-047a-48fe-8429-164d48fa5dde', 'app', 'app', '\xe14bbc9ecc544e8d19be156f8d721497b2626d813d3ef8feade73588f16606b6a7884837e85f757a36e835', false, true, 'auth.token auth.client api.read', 'https://app.example/callback', '', '', '', '', true, false, 1798168800870, 1798168800245, 1798168800245, 0, 0, '', true, 0, false, '', '', '', '', false, false, '', '', '', false, 0);
INSERT INTO public.lk_clock VALUES (1, 1798168802897, 1798168802897);
INSERT INTO public.lk_codes VALUES ('\x10df4fa6631fcf14dfedd5468ee803f7acb203e947d09fb04772fe3ecc1cd7e4', '3b9ab395-c52b-4b8a-a5d2-7245d437e226', 'https://app.example/callback', '', '', false, 4951768800875);
INSERT INTO public.lk_codes VALUES ('\x261921d4d3292fade9a88f8599f4b1e858cee42ec1ef2ac4a7c7b9be8c0ed0bb', '698264e0-6553-45a4-90d8-9f5ffe1d177a', 'https://app.example/callback', '', '', true, 4951768800861);
INSERT INTO public.lk_days VALUES ('2026-12-25', 1, 0);
INSERT INTO public.lk_events VALUES ('01a2ab36-6c5e-7078-8eab-a868a33740c9', 1798168800245, 'change', 'imported', 'command line', '', '', '', '', '', '{"clients":1,"users":1}', 1);
INSERT INTO public.lk_events VALUES ('01a2ab36-6c78-79ed-afbf-55fb81431bec', 1798168800374, 'change', 'imported', 'command line', '', '', '', '', '', '{"clients":1,"users":0}', 1);
INSERT INTO public.lk_events VALUES ('01a2ab36-6e53-731f-a1ca-4e13213a902f', 1798168800851, 'change', 'own_passkey_added', 'anna', '5d46e492-29c6-4212-aa78-67834c1ade55', 'anna', '', '', '127.0.0.0/24', '{}', 1);
INSERT INTO public.lk_events VALUES ('01a2ab36-6e74-7a84-afcc-fd5efc51266e', 1798168800884, 'change', 'own_app_password_made', 'anna', '5d46e492-29c6-4212-aa78-67834c1ade55', 'anna', '32b8ef83-529f-4511-bab8-ff75f0a816ae', 'notes', '127.0.0.0/24', '{"device":"Reader"}', 1);
INSERT INTO public.lk_events VALUES ('01a2ab36-7565-7f34-8c64-5a272c2b21ab', 1798168802501, 'change', 'restored', 'command line', '', '', '', '', '', '{"clients":2,"madeAt":"2026-12-25T03:20:01Z","users":1}', 1);
INSERT INTO public.lk_events VALUES ('07add894b2e4a2ccdabc6698246ad728', 1798168800858, 'signin', 'opened_app', '', '5d46e492-29c6-4212-aa78-67834c1ade55', 'anna', '32b8ef83-529f-4511-bab8-ff75f0a816ae', 'notes', '127.0.0.0/24', '{}', 1);
INSERT INTO public.lk_events VALUES ('1d88763fb871a78f44b945890b4c39f8', 1798168800877, 'signin', 'opened_app', '', '5d46e492-29c6-4212-aa78-67834c1ade55', 'anna', '53cb4050-047a-48fe-8429-164d48fa5dde', 'app', '127.0.0.0/24', '{}', 2);
INSERT INTO public.lk_events VALUES ('a08b53db14fb6844fd1545aefd4f4007', 1798168800841, 'signin', 'password', '', '5d46e492-29c6-4212-aa78-67834c1ade55', 'anna', '', '', '127.0.0.0/24', '{"device":"Unknown device","newBrowser":true}', 1);
INSERT INTO public.lk_grants VALUES ('3b9ab395-c52b-4b8a-a5d2-7245d437e226', '5d46e492-29c6-4212-aa78-67834c1ade55', '53cb4050-047a-48fe-8429-164d48fa5dde', 'openid api.read', 'openid api.read', 1798168800837, 4951768800875, 0, 0, 'd839216f-8352-4d9b-bdb7-05fb426e1355', '23a88056-0aaf-4a4a-a1c6-c16290e41895', '');
INSERT INTO public.lk_grants VALUES ('5b97db15-1979-466c-81ea-bd56719ec08d', '5d46e492-29c6-4212-aa78-67834c1ade55', '32b8ef83-529f-4511-bab8-ff75f0a816ae', 'auth.none', '', 1798168800837, 0, 0, 0, 'd839216f-8352-4d9b-bdb7-05fb426e1355', '', '');
INSERT INTO public.lk_grants VALUES ('698264e0-6553-45a4-90d8-9f5ffe1d177a', '5d46e492-29c6-4212-aa78-67834c1ade55', '53cb4050-047a-48fe-8429-164d48fa5dde', 'openid api.read', 'openid api.read', 1798168800837, 4951768800865, 0, 0, NULL, '23a88056-0aaf-4a4a-a1c6-c16290e41895', '');
INSERT INTO public.lk_grants VALUES ('e0931701-0778-4f8f-ba58-fba49f10dc8d', '5d46e492-29c6-4212-aa78-67834c1ade55', '32b8ef83-529f-4511-bab8-ff75f0a816ae', '', '', 1798168800837, 253370764800000, 0, 0, NULL, '', '');
INSERT INTO public.lk_key_check VALUES (1, '\x6625aab6bf01bb65f78dfb0a5b300231e9aef395d0f56c689b85e3d6');
INSERT INTO public.lk_migrations VALUES (1, 0, true, '2026-12-24 19:20:02.726695');
INSERT INTO public.lk_migrations VALUES (2, 1, true, '2026-12-24 19:20:02.736316');
INSERT INTO public.lk_migrations VALUES (3, 2, true, '2026-12-24 19:20:02.776808');
INSERT INTO public.lk_migrations VALUES (4, 3, true, '2026-12-24 19:20:02.79924');
INSERT INTO public.lk_migrations VALUES (5, 4, true, '2026-12-24 19:20:02.817398');
INSERT INTO public.lk_migrations VALUES (6, 5, true, '2026-12-24 19:20:02.826335');
INSERT INTO public.lk_migrations VALUES (7, 6, true, '2026-12-24 19:20:02.831629');
INSERT INTO public.lk_migrations VALUES (8, 7, true, '2026-12-24 19:20:02.834112');
INSERT INTO public.lk_migrations VALUES (9, 8, true, '2026-12-24 19:20:02.836406');
INSERT INTO public.lk_passkeys VALUES ('TUxMTVo2NExWM1NZSUdIQ1VZNlFZMlQ2S0M', '5d46e492-29c6-4212-aa78-67834c1ade55', 'Unknown device', '{"id":"TUxMTVo2NExWM1NZSUdIQ1VZNlFZMlQ2S0M=","publicKey":"pQECAyYgASFYIM9svQsC4BZw139Y1H42bqwxOVtxKuijjUHLOlRTn0JvIlgg0chtOdp5J3hxixC4n/iXpx3ZqN8ybnQCVrADyS8Kv5s=","attestationType":"none","attestationFormat":"none","flags":{"userPresent":true,"userVerified":true,"backupEligible":false,"backupState":false},"authenticator":{"AAGUID":"AAAAAAAAAAAAAAAAAAAAAA=="},"attestation":{"clientDataJSON":"eyJjaGFsbGVuZ2UiOiJMU3Q0cUJIeWhmTzdZLVV2VGstbEdfejVDbkxCUUx5dEoxZElaV0FJUU5ZIiwib3JpZ2luIjoiaHR0cDovL2xvY2FsaG9zdDoxMjgwMSIsInR5cGUiOiJ3ZWJhdXRobi5jcmVhdGUifQ==","clientDataHash":"hrXaQro1LRda3mOe+EZohiwQYrGJjMYPMMW2cYFTJY4=","object":"o2NmbXRkbm9uZWdhdHRTdG10oGhhdXRoRGF0YVieSZYN5YgOjGh0NBcPZHZgW4/krrmihjLHmVzzuoMdl2NFAAAAAAAAAAAAAAAAAAAAAAAAAAAAGk1MTE1aNjRMVjNTWUlHSENVWTZRWTJUNktDpQECAyYgASFYIM9svQsC4BZw139Y1H42bqwxOVtxKuijjUHLOlRTn0JvIlgg0chtOdp5J3hxixC4n/iXpx3ZqN8ybnQCVrADyS8Kv5s="}}', 1798168800850, 0, 'localhost', false);
INSERT INTO public.lk_refresh_tokens VALUES ('\x778c38095ef6cc0cc625db8ae7b7a4f59d67c38725273619a317f73244fec5af', '698264e0-6553-45a4-90d8-9f5ffe1d177a', 1798168800869, 0, 4951768800865);
INSERT INTO public.lk_sessions VALUES ('d839216f-8352-4d9b-bdb7-05fb426e1355', '\x8a2f41946a8554f170031e5067fb80baea98c2c1d988f424e6ca8496cc63b7d4', '5d46e492-29c6-4212-aa78-67834c1ade55', false, '127.0.0.0/24', 'Go-http-client/1.1', 1798168800837, 1798168800837, 4951768800837, 0, 'PS_3Xe_MbSTdSs8nz7mBJmlqCumbnol3mlRZoQ34cXI', '');
INSERT INTO public.lk_settings VALUES ('restore_mark', 'LIRJFWDGW3MTNUPHUH3HKGAWKF');
INSERT INTO public.lk_signing_keys VALUES ('5x_I6EKFcCTGYRlWIc9_k1F1PrPR3AuAmIP7xcf9ATo', 'ES256', '{"use":"sig","kty":"EC","kid":"5x_I6EKFcCTGYRlWIc9_k1F1PrPR3AuAmIP7xcf9ATo","crv":"P-256","alg":"ES256","x":"5MwiWSgleNxnpf_9LavERp4F6tKoeeDVkjkkkmJlMKk","y":"WqF07ZN62PXW8NdceMtnTj-aoRQY3hDl1cI4Q8xmhZo"}', '\x62ea980e765c69237736fc46a5b5e30527ae9cb7d8b8f2ce5baabce0a0a855a9e5a9316952a5f87e9d2680d82e1eb5bd548c09b8931c2033b29702ee5fb733277ebf0c979948ee8b99712300ecfa33d3eb10de1f08dbbbce9fee15c56f9358e0b8417c8046680b19de8220f8420eb04f1079f4bbb1da5d6ecfff53fd927073b23eec34b6dc402456290d3e2e32d5ee30f41548f73b8aa367c2da9754f00be543ee8bba26c595', 1798168800417, 3153600000000);
INSERT INTO public.lk_signing_keys VALUES ('eGAVUtcpLQFYYe4uqsEzGdmjNE2GDrImzkr2JYKlsLA', 'RS256', '{"use":"sig","kty":"RSA","kid":"eGAVUtcpLQFYYe4uqsEzGdmjNE2GDrImzkr2JYKlsLA","alg":"RS256","n":"tXmKz_Z08g83Bt2xWWBRUNaoemZhtodlEPHK7_M3x6UDdcZNCf8RL9I_LbK9kKI1jGUMRAShL-mY1L1PJif2Vrewxbm0VZju7OtzR-mFKH7jN8DW7dxVU-aTDuhNokAJaIin3cyJBeI7YlNfvI8tk7EjWXsEgziFrtD6rXSEESNPci63U5QOHqXX-5Rav08K1p8_lOWqo18ZmyQs5JRtwlw7oLgCFWrA4UeXDGgzh-kYSqcCktEmwcOSEWwXrtgDlnGVCwwYBGewCOGZ4_RNNn22qEnP6fkw3D7YniQUg3IyGsmDvjJadZEY1KaKR7H7M8FWLQD8V8DXhAT8m-SPRw","e":"AQAB"}', '\xb3b6bd32f149c7a9c439d2c095550352a623fa5a6f92f2ad2f391cccb07da5823d2535fab61cd6b3b93f30ed18a8436cd43cdc033a34cbcda719e41d0aadabdb38b0733285ca162a7a107dd81cc4e11dfcfcd5be159cfe23d11512b26695a88944ee56186c88fcc69cea5ef28eee95de3be5dd38ee9d016332427e42fb9b4533079001ed119fa08d53cf862d19f52f9a27d640388dd5cb039e16171c6d52dde3189df7acba245dc8028ea2c1c0e61580515d5eeaf08395d3c2c88fd3431efff3a457bb1cdcfa2e62fe4eae221c07577324c291a1571b3f1c63b9067054c6a76090fd8bfdd6c867fd35284881450361d3b8287dbe626c9f4c39af6537b21bd300bef21cb5ed4b0fdd72d767cf717cb0a1d804747f9cf9513350c2eab4d9128f42154a8ecc422aa6bd57550a99c7274e0841fbe2a318a88e327ee458cd5c284d1b641611ed6ec3792ff0d4179e02d99c57c0930aaa94e43adba8d18d473b5d0a879836a67c3d80ee60bd91dd6606f663ed2fc9552e1dfdb0bc1402d6fcc16ae8503f711786ce8186de395a02a1d95f6d808976c9e3a3016e59204a8038e3f04d7c71f17659db8551246e8c57bae103e04eb1494cfaa86a537f2efbb3e37e2ceb0df05ef421358aa5af5fb69ada2c4086a2898000ce6ac1517ec5a7e6bab13096c0e1ac929e1fe40f2d5691da4a5db28a7af375b79da8abb2ef0650fc6619f3a36bf106ce350a0f9252ee8f833cfd018e04143917fe611d5b56de875256b2da6908b4c98616625458a4fb2ece96512609f3479ca05e92ac81a61df57ed5e860e0e0f3a7f0014cd087da134f0db2485c7fcda1dbb21c0fb8f11be90066376d08593374129a8eea3cdb0a76dc28184f27f1e317d2852eee3e1512b8ee900864f8ab6f181864c068564a558b4a534c628de7fab6ae901e66eb56e2a81969343da5610148ed8a3062613bddfa74ff8240a278867790458555d812c9b4284efeab7211eba531574deb2632b64b288c3858dd852af0ea2c07c6ca53a1683064a9e7304b5d3399a11206d3ae60f53784155dac5d879f0028194a5637370328f8be71d655d08ef26dcd7dbcfacfe073a1a83cd9f3e13cc1fc2d0270df3ef63da42d5f393807a12a20e68da3ee312a236069048ae8d7f04cae86cc201e3144e76b84e2d4ed3fa2c0316c2f1988f3c2947018ed7691c9e0128ef0608adbd5b6297ea80fb2b349a7cb540875520ed187b563d428da1d05e59ea8b5fde0934ea8b483b9edf70255c93b897880a5e1093cba8a2abd1001f4f1e16d58d894197b4af1f93de50f2f4b6ed93e51cf0ce699290c19437a0e06a389085cfa77a4d986c095fea68cbf12cd2c505137641accd220d2d017cf8bb4ed9a20a733c5f7dd870889879ef1fe29d7c1362f3d58b806e17209a429cbc0930d08e66d8827d907bfcb062e4ee62a036c67dbe66b6e153506c7162966d342aa61db5c160030e4e1274840d1bbea77aa09f7d12569624cfd8be0c3aa63732e0eeb1887d8b1a244d1aebfbb01188729cdb2a3a7e310e91a337b32111785e603c9e4eb357544c0b9501583686f978bdecb075cafb92ad91f9da9ce679da7413b2b1f282935664319b10164c5d616a5479aee2cb47ebe8a014736be89b611147b3c243bb68649c236cf8692c48dcc1de14029d029f2c6bd68c766343c69231ca41938842bb81a3ea550de08857a36b9248420854bad8ea21152d0ca8ec408c3cbe5703554cba3577a30712c62a9a3', 1798168800417, 3153600000000);
INSERT INTO public.lk_site_passes VALUES ('\x56095798ac75d7349285b3bacf881dcea48113e7f854895c431f8c812ed9727e', '5b97db15-1979-466c-81ea-bd56719ec08d', false);
INSERT INTO public.lk_tallies VALUES ('ds4hQ2IwhAaiI3a2u8N6JuCrUq-h-6t-jBd0huQwoIo', 1, 1798176000851);
INSERT INTO public.lk_tallies VALUES ('lju9UaMXxW-l2JEHDq4Wx7CvO__epPbTOCroodRKc9k', 1, 1805944800837);
INSERT INTO public.lk_used_clients VALUES ('5d46e492-29c6-4212-aa78-67834c1ade55', '53cb4050-047a-48fe-8429-164d48fa5dde', 0);
INSERT INTO public.lk_user_epochs VALUES ('5d46e492-29c6-4212-aa78-67834c1ade55', 0, 0);
INSERT INTO public.lk_users VALUES ('5d46e492-29c6-4212-aa78-67834c1ade55', 1, 'anna', 'anna', 'anna', '$2a$10$rQqmM6tHpWnx96MIeJZBNuzv2iHB.aBeLLSVSkHlw.A6.QM7c9bqS', 'user.admin api.read', false, 0, 1798168800837, 1798168800245, 1798168800245, 0, 0, '', false, '', '');
SELECT pg_catalog.setval('public.lk_migrations_id_seq', 9, true);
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
CREATE INDEX lk_access_requests_client ON public.lk_access_requests USING btree (client_id, user_id);
CREATE INDEX lk_access_requests_expiry ON public.lk_access_requests USING btree (expires_at);
CREATE INDEX lk_access_tokens_audience ON public.lk_access_tokens USING btree (audience) WHERE (audience <> ''::text);
CREATE INDEX lk_access_tokens_client ON public.lk_access_tokens USING btree (client_id, client_epoch, expires_at);
CREATE INDEX lk_access_tokens_grant ON public.lk_access_tokens USING btree (grant_id) WHERE (grant_id IS NOT NULL);
CREATE INDEX lk_approvals_session ON public.lk_approvals USING btree (session_id);
CREATE INDEX lk_approvals_user ON public.lk_approvals USING btree (user_id);
CREATE INDEX lk_client_sessions_browser ON public.lk_client_sessions USING btree (browser);
CREATE INDEX lk_client_sessions_client ON public.lk_client_sessions USING btree (client_id, user_id);
CREATE UNIQUE INDEX lk_clients_protected_site ON public.lk_clients USING btree (protected_site) WHERE (protected_site <> ''::text);
CREATE INDEX lk_consents_client ON public.lk_consents USING btree (client_id, user_id);
CREATE INDEX lk_device_codes_client ON public.lk_device_codes USING btree (client_id);
CREATE INDEX lk_events_actor ON public.lk_events USING btree (actor);
CREATE INDEX lk_events_client ON public.lk_events USING btree (client_id);
CREATE INDEX lk_events_kind ON public.lk_events USING btree (kind, at);
CREATE INDEX lk_events_user ON public.lk_events USING btree (user_id);
CREATE INDEX lk_grants_audience ON public.lk_grants USING btree (audience) WHERE (audience <> ''::text);
CREATE INDEX lk_grants_client ON public.lk_grants USING btree (client_id, user_id);
CREATE INDEX lk_grants_expiry ON public.lk_grants USING btree (expires_at);
CREATE INDEX lk_grants_session ON public.lk_grants USING btree (session_id) WHERE (session_id IS NOT NULL);
CREATE INDEX lk_grants_user ON public.lk_grants USING btree (user_id, client_id);
CREATE INDEX lk_links_expiry ON public.lk_links USING btree (expires_at);
CREATE INDEX lk_links_maker ON public.lk_links USING btree (made_by);
CREATE INDEX lk_logouts_due ON public.lk_logouts USING btree (due_at);
CREATE INDEX lk_passkeys_user ON public.lk_passkeys USING btree (user_id);
CREATE INDEX lk_refresh_tokens_expiry ON public.lk_refresh_tokens USING btree (expires_at);
CREATE INDEX lk_refresh_tokens_grant ON public.lk_refresh_tokens USING btree (grant_id);
CREATE INDEX lk_sessions_approver ON public.lk_sessions USING btree (approved_by);
CREATE INDEX lk_sessions_browser ON public.lk_sessions USING btree (browser);
CREATE INDEX lk_sessions_expiry ON public.lk_sessions USING btree (expires_at);
CREATE INDEX lk_sessions_user ON public.lk_sessions USING btree (user_id);
CREATE INDEX lk_tallies_expiry ON public.lk_tallies USING btree (expires_at);
CREATE INDEX lk_used_clients_client ON public.lk_used_clients USING btree (client_id, user_id);
CREATE INDEX lk_used_clients_closing ON public.lk_used_clients USING btree (closes_at, user_id) WHERE (closes_at > 0);
CREATE INDEX lk_users_expiry ON public.lk_users USING btree (expires_at);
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

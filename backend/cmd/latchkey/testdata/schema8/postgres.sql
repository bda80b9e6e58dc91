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
INSERT INTO public.lk_access_tokens VALUES ('\x4406aa3a887474ae1a835f3620ad0c0c085c21f89a4a8b788394f38604d2404e', 'c67817de-ceff-4ab4-a52d-6c9b40906e25', '285f53fd-b1a2-4bf5-bc94-df9c53bcac1a', 0, '6acc46cf-78f3-4ade-a7ba-ab22e12ea2dc', 'authorization_code', 'openid api.read', '', 1798171115000, 4951771115000);
INSERT INTO public.lk_app_passwords VALUES ('\x74703a9b250fda05081662819862c545ab473bf710e4d72983eae1e9ae527a3d', '3a278eb0-613c-496f-86c1-4daa67a71621', 'Reader', 1798171115442, 0);
INSERT INTO public.lk_client_epochs VALUES ('285f53fd-b1a2-4bf5-bc94-df9c53bcac1a', 0);
INSERT INTO public.lk_client_epochs VALUES ('4e71477f-0f95-4eb3-8056-1718312d8463', 0);
INSERT INTO public.lk_client_sessions VALUES ('9f9aac91-9b10-41f1-a0f5-750beec843cf', '285f53fd-b1a2-4bf5-bc94-df9c53bcac1a', 'oyqpD8IimGpIfg-PU6tAaZ43J8GAn2F16mj8wUOcoCE', '68ac771c-bba5-4f51-91f4-0c9fc200f8dd', 1798171115439);
INSERT INTO public.lk_clients VALUES ('285f53fd-b1a2-4bf5-bc94-df9c53bcac1a', 'app', 'app', '\xbe7ebb3ecb306005565cdb4c9d2f1f414a4c22e7eb799e4d47af8d54a4ae8cd3947c4389d5509b6293aa77', false, true, 'auth.token auth.client api.read', 'https://app.example/callback', '', '', '', '', true, false, 1798171115438, 1798171115148, 1798171115148, 0, 0, '', true, 0, false, '', '', '', '', false, false, '', '', '', false, 0);
INSERT INTO public.lk_clients VALUES ('4e71477f-0f95-4eb3-8056-1718312d8463', 'notes', 'notes', '\x0f8f6792322369cbd84229e051964025f1ebc0e5701754db8e898250ab052dfd21861153f274606d0a1e0ca22a084c178835236978deea3bde73cc3de107358447d13fdd', false, true, 'auth.token', '', '', '', 'https://notes.example', '', true, false, 0, 1798171115247, 1798171115247, 0, 0, '', true, 0, false, '', '', '', '', false, false, '', '', '', false, 0);
INSERT INTO public.lk_clock VALUES (1, 1798171116729, 1798171116729);
INSERT INTO public.lk_codes VALUES ('\xef0b03cff49d148f3f1ab2ef5112d783b555edcededd2389d66d1f84376c3529', '6acc46cf-78f3-4ade-a7ba-ab22e12ea2dc', 'https://app.example/callback', '', '', true, 4951771115434);
INSERT INTO public.lk_codes VALUES ('\xf1ccf0fcf28c4a430d724e588de587c426860ed2f9dadae2ce9d5fe8f2c04e73', 'f86c315d-b3ed-42f2-8c0d-96cfd1c3e745', 'https://app.example/callback', '', '', false, 4951771115439);
INSERT INTO public.lk_days VALUES ('2026-12-25', 1, 0);
INSERT INTO public.lk_events VALUES ('01a2ab59-bed7-77db-a9c6-4ce1875a7f87', 1798171115148, 'change', 'imported', 'command line', '', '', '', '', '', '{"clients":1,"users":1}', 1);
INSERT INTO public.lk_events VALUES ('01a2ab59-bef2-7bd5-ab02-5d5ba304f442', 1798171115247, 'change', 'imported', 'command line', '', '', '', '', '', '{"clients":1,"users":0}', 1);
INSERT INTO public.lk_events VALUES ('01a2ab59-bfa4-708c-a72f-58a30360f274', 1798171115428, 'change', 'own_passkey_added', 'anna', '9f9aac91-9b10-41f1-a0f5-750beec843cf', 'anna', '', '', '127.0.0.0/24', '{}', 1);
INSERT INTO public.lk_events VALUES ('01a2ab59-bfb2-7a8c-b41e-669e9331d845', 1798171115442, 'change', 'own_app_password_made', 'anna', '9f9aac91-9b10-41f1-a0f5-750beec843cf', 'anna', '4e71477f-0f95-4eb3-8056-1718312d8463', 'notes', '127.0.0.0/24', '{"device":"Reader"}', 1);
INSERT INTO public.lk_events VALUES ('01a2ab59-c416-782f-afc0-8d90df046bbd', 1798171116504, 'change', 'restored', 'command line', '', '', '', '', '', '{"clients":2,"madeAt":"2026-12-25T03:58:35Z","users":1}', 1);
INSERT INTO public.lk_events VALUES ('43671b5c16d822c381f3612254160623', 1798171115440, 'signin', 'opened_app', '', '9f9aac91-9b10-41f1-a0f5-750beec843cf', 'anna', '285f53fd-b1a2-4bf5-bc94-df9c53bcac1a', 'app', '127.0.0.0/24', '{}', 2);
INSERT INTO public.lk_events VALUES ('a0d632fda18205146e7a5922ed82b56e', 1798171115432, 'signin', 'opened_app', '', '9f9aac91-9b10-41f1-a0f5-750beec843cf', 'anna', '4e71477f-0f95-4eb3-8056-1718312d8463', 'notes', '127.0.0.0/24', '{}', 1);
INSERT INTO public.lk_events VALUES ('c4eed1eb7a0aeef01fa2e13902fee4e7', 1798171115419, 'signin', 'password', '', '9f9aac91-9b10-41f1-a0f5-750beec843cf', 'anna', '', '', '127.0.0.0/24', '{"device":"Unknown device","newBrowser":true}', 1);
INSERT INTO public.lk_grants VALUES ('3a278eb0-613c-496f-86c1-4daa67a71621', '9f9aac91-9b10-41f1-a0f5-750beec843cf', '4e71477f-0f95-4eb3-8056-1718312d8463', '', '', 1798171115417, 253370764800000, 0, 0, NULL, '', '');
INSERT INTO public.lk_grants VALUES ('6acc46cf-78f3-4ade-a7ba-ab22e12ea2dc', '9f9aac91-9b10-41f1-a0f5-750beec843cf', '285f53fd-b1a2-4bf5-bc94-df9c53bcac1a', 'openid api.read', 'openid api.read', 1798171115417, 4951771115436, 0, 0, NULL, '68ac771c-bba5-4f51-91f4-0c9fc200f8dd', '');
INSERT INTO public.lk_grants VALUES ('e5c9adaf-e546-45c7-8aba-825bb2944dbc', '9f9aac91-9b10-41f1-a0f5-750beec843cf', '4e71477f-0f95-4eb3-8056-1718312d8463', 'auth.none', '', 1798171115417, 0, 0, 0, 'f53a80e9-604f-4894-8c59-4268ae5309f4', '', '');
INSERT INTO public.lk_grants VALUES ('f86c315d-b3ed-42f2-8c0d-96cfd1c3e745', '9f9aac91-9b10-41f1-a0f5-750beec843cf', '285f53fd-b1a2-4bf5-bc94-df9c53bcac1a', 'openid api.read', 'openid api.read', 1798171115417, 4951771115439, 0, 0, 'f53a80e9-604f-4894-8c59-4268ae5309f4', '68ac771c-bba5-4f51-91f4-0c9fc200f8dd', '');
INSERT INTO public.lk_key_check VALUES (1, '\x791fbf959b0343ed76bc4aff0d02179e2625a9e7e7075255a8b1c729');
INSERT INTO public.lk_migrations VALUES (1, 0, true, '2026-12-24 19:58:36.598273');
INSERT INTO public.lk_migrations VALUES (2, 1, true, '2026-12-24 19:58:36.604462');
INSERT INTO public.lk_migrations VALUES (3, 2, true, '2026-12-24 19:58:36.636197');
INSERT INTO public.lk_migrations VALUES (4, 3, true, '2026-12-24 19:58:36.659693');
INSERT INTO public.lk_migrations VALUES (5, 4, true, '2026-12-24 19:58:36.666865');
INSERT INTO public.lk_migrations VALUES (6, 5, true, '2026-12-24 19:58:36.670329');
INSERT INTO public.lk_migrations VALUES (7, 6, true, '2026-12-24 19:58:36.67435');
INSERT INTO public.lk_migrations VALUES (8, 7, true, '2026-12-24 19:58:36.676876');
INSERT INTO public.lk_migrations VALUES (9, 8, true, '2026-12-24 19:58:36.679196');
INSERT INTO public.lk_passkeys VALUES ('RVJUQ0s2SjZUTkZVNkJCSk1aUENQM0pWUjU', '9f9aac91-9b10-41f1-a0f5-750beec843cf', 'Unknown device', '{"id":"RVJUQ0s2SjZUTkZVNkJCSk1aUENQM0pWUjU=","publicKey":"pQECAyYgASFYIDJ5WcQXnBfZG6UgjCdFngruaOKLEtABxdfp6NasTiUEIlggiIg/yHzokqCHxw5W8jhHdZf2wXa2UcMpP3KxSR6nus0=","attestationType":"none","attestationFormat":"none","flags":{"userPresent":true,"userVerified":true,"backupEligible":false,"backupState":false},"authenticator":{"AAGUID":"AAAAAAAAAAAAAAAAAAAAAA=="},"attestation":{"clientDataJSON":"eyJjaGFsbGVuZ2UiOiJ3QkhjNWV3LUk2NnVhc3lTSHJ4alJwVnZBdDBfc0g2RXpMeEVicXEzcm1NIiwib3JpZ2luIjoiaHR0cDovL2xvY2FsaG9zdDoyMDQwMSIsInR5cGUiOiJ3ZWJhdXRobi5jcmVhdGUifQ==","clientDataHash":"aD7R4TckiPCVmuctIciLy5EPnsBk0kBsdtBdXqChaYI=","object":"o2NmbXRkbm9uZWdhdHRTdG10oGhhdXRoRGF0YVieSZYN5YgOjGh0NBcPZHZgW4/krrmihjLHmVzzuoMdl2NFAAAAAAAAAAAAAAAAAAAAAAAAAAAAGkVSVENLNko2VE5GVTZCQkpNWlBDUDNKVlI1pQECAyYgASFYIDJ5WcQXnBfZG6UgjCdFngruaOKLEtABxdfp6NasTiUEIlggiIg/yHzokqCHxw5W8jhHdZf2wXa2UcMpP3KxSR6nus0="}}', 1798171115427, 0, 'localhost', false);
INSERT INTO public.lk_refresh_tokens VALUES ('\xe73f432d294e2eca5a227521a3d741a40c21bf8fb90e972b35c298a4cb6e2542', '6acc46cf-78f3-4ade-a7ba-ab22e12ea2dc', 1798171115438, 0, 4951771115436);
INSERT INTO public.lk_sessions VALUES ('f53a80e9-604f-4894-8c59-4268ae5309f4', '\x4ae0d919e110bf44b5091c3627536097bd4a6970564094e2903f4c48516006f9', '9f9aac91-9b10-41f1-a0f5-750beec843cf', false, '127.0.0.0/24', 'Go-http-client/1.1', 1798171115417, 1798171115417, 4951771115417, 0, 'oyqpD8IimGpIfg-PU6tAaZ43J8GAn2F16mj8wUOcoCE', '');
INSERT INTO public.lk_settings VALUES ('restore_mark', '3CVWGU2ECRTCMD6KZ7FNLR2G6Q');
INSERT INTO public.lk_signing_keys VALUES ('D4yF1-FSJGH1BdCcvKV_O775njI-KcixfCXMkxHBnms', 'RS256', '{"use":"sig","kty":"RSA","kid":"D4yF1-FSJGH1BdCcvKV_O775njI-KcixfCXMkxHBnms","alg":"RS256","n":"0wX66uN8XSUZ2Lk2iRxRYa5B9Bd9n_wyctLwdjGCp12IMKEpKc4j5vHIvEvJLRcKD4ksaT7pwtVHVufezQE9DQ_oXiz8NFa5o5IFeDSMN7HVLrgbYZqsH2kMc3RgC01KGLoaSw4N-nAR5dG5tO9NBEfoHshG_8t11oY9h5BsxGMsFAaRXj6ifBdKUFtq3boV5y8Y0gJQU0B0IBlVv8ecKq2do-glM8xZa1rldcTJXps7cpCYT0dwyBEKjZcsfUgGWB0oR02HusQ3wmW8YDO9X2GzIR8xG4WbUaN_UHpNDRBTdmiPCWZpyWG-moZxueqeTO190ffaPWLVNcyfA6N7Sw","e":"AQAB"}', '\x1f689514e57ca705b2a2adf50d72da4d795a2df1c2d946112cf5ed4dba120d63c812269f388322d94717d566219002c28b8acde0fbbef70460525599eb93c8b122ab2f73cf41304be5f3a548aae52e256aaac520a82d23c0456fcc8dcd2dab3745919da232943567801801c46d0e42dc44d3de02cc161fed57efa7fdf43a9a4c5d398e9e45d8e978e6c22ad3402bfb2d6a054c90da39d2f19ec1a7e7bc1f57734a6b64250b887ee6dac337aad5bf049ca9aeb01d0e915a7ea5b8e6b2ca7185cadc875f54da2a1bf91eb35cc2705aacad64504c6ca965a74bcfb9bd222c04cf0838010c69798f8701c73c61c7393449ac5f1072343604878f138cfcb16d34477db267be36810c7a04ba07b19a5aaae029780f7fec4f3e136f88d8845d20a151aaff6dfdc868c8d706e75e404d8fa37f5e0ff00505e29fc4e641c4db3aa42ff4d76633d2b3c7903d8275c3a5454513d711dc249f24aff41a015103a5bb451d6d6a4d115c11e22e28c641e91b50fa91daf1eee2094912081c1186d1ffcb255ffe6a37a8e91ea30289d7e3c5763080ecdcb2e7063acc8682f8b660f48813deb2498443b7271037423f3375d90a94055552371f917e21fd0c8c1ffd6e51f44ca496e04a6ef1c73025feb632f45d465a0b008ed62cb798cd8c3635938c032303dda5f6b3ef0531afc39f71ea7d2b52737c7ee2f3116af535c60ddf2ebb99ff3afbc48a6a88d1e29b4d392f4ad59a44e229ca17ad5fce87133cfa39cad6342ec16217b5fdea2c89ecfa403f04a575d92becaa4e3a210416ef4c43235e9f3b44994f74ab5a9cd3ef094583bfd80f826b4133fb9c1a3c9f03ef703794911d8e6883a012424ac0242cf44639734061b5f53d998254ec6dfa25a066625b10c1c39d05c68a3c424ba91d8513a954ddfaf2cb8ac174895e1c28a265b38f213cef57799a7da74cd40ec53559fd09e772dd33518ec8427cfbe840ad701a89739203b503fb413184d1ea1c8f117c13f3abb012a1e12b37603dff68fdb6df90a942dfd3665e33d285ea869ee90b58520618e1cd69219d3d1e6766b999915bc430976e6260a90fb555cff85ef1b11bcba848949afee5b6827a8f424a97e7c9db0485235ffc5875b2733921c0525b63bd77ba1dba47c94676159b50df6bf7ff75e645aedd3a22ecd7bba427c8adabdb7effa512b72f9328d9bd23ff4c96ca833c0cb20970741cd069b90088d3241c67988658a17082e179ff0500a5322c4d1b5aa06727963d2a454abd18b804ecdff3fc42d259a4866d0e60cbe4d4419dd45d338c271b193a8079372fcf2ca21db31a2ae7f4843de3ca89c29c0f66ab2b67da380a6efce3b0477c21f8d36dd15e090fa8fb166180b7150f6f96b28cc0f0442caba07f7008b25b0c9d36aeb51a5dae6f91466afaaede3c5f2440287c108ab76ca51b372dc2e6efbff33cdc66e0afa76ed439df5c9a9b373fdc018d61b7465cdee5c6b1bf2a95968b40288284bc8476653af63fa9579d905b1b4010b9f24a744a66928d0a68cefbe310565ee996a339f00a4fe4ad4137449b08b488345eaa1118b7c20b228212851ea13f27ec913a17c5957ccdfcca1bd02303eb8ebbc0a6c27acbfec2691255dfaa6caff1abb7b9a33b53fc2871d8e956ddbe7bc6ffde550de210d483ff4a63c72828156533b0892907cec520e9dd2171d35fe8c1e0d89a9fd8d36a7a341bc6dc0056687c7e1da9d57ba0c252c03140163c0b7bd8adb29d218bad925e414528', 1798171115276, 3153600000000);
INSERT INTO public.lk_signing_keys VALUES ('QRoNDbNE2Lm9gjxmTPscNOeBYMc6VufEDLl_ODO8hGE', 'ES256', '{"use":"sig","kty":"EC","kid":"QRoNDbNE2Lm9gjxmTPscNOeBYMc6VufEDLl_ODO8hGE","crv":"P-256","alg":"ES256","x":"0hH75Yhxa52QRoVnTHQOuaum0jJ8rev6YW0bRszou40","y":"35P65N2Zrtfgw2IsGX57F9OvkeGBkcnzLyHdvggo_IM"}', '\xd6518b28c993cacfd21bd588eb193283acd12511d9d492f91f55577268299307bc76e2bb4aed9ce9af215d415193f6c5658ebab2cc92ae07c6088ef9a6e477ce81890695e17ebd522e0a14f47e26813a78e936eb106c49064d0fd90d955ab480bf77089b9787295bd9412aecb3e4f9fc2d562a863e565afec6ca7e590fe0104f1703246fcacba7e5344a2f909a2b7a0d1cee1cbcd0bdc93774123f93e747c580d80dc10a03f9', 1798171115276, 3153600000000);
INSERT INTO public.lk_site_passes VALUES ('\xa0c10e1005150d686e9cb2eb4e09bf3b56a6c247cdf2c406a60e64e577cadf39', 'e5c9adaf-e546-45c7-8aba-825bb2944dbc', false);
INSERT INTO public.lk_tallies VALUES ('TQbPInrx9-mjkEaW62v4FYh3j8QEKSisl1USD_PHTos', 1, 1805947115417);
INSERT INTO public.lk_tallies VALUES ('vdBsb86MlP6iPwB80Ky9LTZAcdKO-ViAqGayEoYqaAA', 1, 1798178315427);
INSERT INTO public.lk_used_clients VALUES ('9f9aac91-9b10-41f1-a0f5-750beec843cf', '285f53fd-b1a2-4bf5-bc94-df9c53bcac1a', 0);
INSERT INTO public.lk_user_epochs VALUES ('9f9aac91-9b10-41f1-a0f5-750beec843cf', 0, 0);
INSERT INTO public.lk_users VALUES ('9f9aac91-9b10-41f1-a0f5-750beec843cf', 1, 'anna', 'anna', 'anna', '$2a$10$OI6ik0GG7f5tOtfnj60cpOjbFzqNGkXkMPKmXu9gDvCNIAXCzOoGi', 'user.admin api.read', false, 0, 1798171115417, 1798171115148, 1798171115148, 0, 0, '', false, '', '');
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
CREATE INDEX lk_access_tokens_audience ON public.lk_access_tokens USING btree (audience, grant_id) WHERE (audience <> ''::text);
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

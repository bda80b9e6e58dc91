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
INSERT INTO public.lk_access_tokens VALUES ('\x31064eecaa13bbf197f8a54e5cfc718b46ea9f4d401b03718b203fcc6106de0a', 'a16771e3-f2ad-4b6d-8fc1-b9cc115c0f83', 'f4c5e949-57c7-4607-902b-029d397411e5', 0, '550684e9-cec5-4b06-9fa8-2f876980fd74', 'authorization_code', 'openid api.read', '', 1797762157000, 4951362157000);
INSERT INTO public.lk_app_passwords VALUES ('\xc680dc196b0a1a5e915afe9a29e69e22bc1f09574ddd094b40ea1ce0d52064bd', '6284fe12-8ecd-4094-a08d-2c959bd707b1', 'Reader', 1797762157443, 0);
INSERT INTO public.lk_client_epochs VALUES ('a4ef97b5-e77e-44a4-baff-2137e931ad9d', 0);
INSERT INTO public.lk_client_epochs VALUES ('f4c5e949-57c7-4607-902b-029d397411e5', 0);
INSERT INTO public.lk_client_sessions VALUES ('ffcb6054-6617-4e2d-b22e-f744656825f1', 'f4c5e949-57c7-4607-902b-029d397411e5', 'bqN-UYV7p2E-_kRi7ZyXsZJBubaY92NvmCD-JvdhTf8', '72be93af-7c1b-41be-9073-4fcdfe284747', 1797762157430);
INSERT INTO public.lk_clients VALUES ('a4ef97b5-e77e-44a4-baff-2137e931ad9d', 'notes', 'notes', '\x17e72872efe17b56427b9da89241d4cd94f14619649dc1b657c09261af17e78d30274f2c9481e5c353eca939806bf428600080d5989feda2851525c141e630c76173da6b', false, true, 'auth.token', '', '', '', 'https://notes.example', '', true, false, 0, 1797762157056, 1797762157056, 0, 0, '', true, 0, false, '', '', '', '', false, false, '', '', '');
INSERT INTO public.lk_clients VALUES ('f4c5e949-57c7-4607-902b-029d397411e5', 'app', 'app', '\xe4bac770c97e79d0448beb61601e393df6c30f94dc711c0c02f136a915a741058d201fefb7bfaaa7618c6d', false, true, 'auth.token auth.client api.read', 'https://app.example/callback', '', '', '', '', true, false, 1797762157429, 1797762156898, 1797762156898, 0, 0, '', true, 0, false, '', '', '', '', false, false, '', '', '');
INSERT INTO public.lk_codes VALUES ('\xdaa909e5f225eede392d05409e0501b0839a7125be71a4110df4ba4672b86f15', '550684e9-cec5-4b06-9fa8-2f876980fd74', 'https://app.example/callback', '', '', true, 4951362157416);
INSERT INTO public.lk_codes VALUES ('\xff65d48da486d3af5cc14c0b26532048a1b1d7f02e97f2a9adac5e05bed3914c', '3443c249-b677-4611-81bf-7f404b188c42', 'https://app.example/callback', '', '', false, 4951362157430);
INSERT INTO public.lk_days VALUES ('2026-12-20', 1, 0);
INSERT INTO public.lk_events VALUES ('01a292f9-89c4-7436-bb21-907a6b4f247b', 1797762156898, 'change', 'imported', 'command line', '', '', '', '', '', '{"clients":1,"users":1}', 1);
INSERT INTO public.lk_events VALUES ('01a292f9-8a04-7ac1-ac5e-0dd579b06c12', 1797762157056, 'change', 'imported', 'command line', '', '', '', '', '', '{"clients":1,"users":0}', 1);
INSERT INTO public.lk_events VALUES ('01a292f9-8b57-77d3-b7ce-fbed6ce88ff4', 1797762157399, 'change', 'own_passkey_added', 'anna', 'ffcb6054-6617-4e2d-b22e-f744656825f1', 'anna', '', '', '127.0.0.0/24', '{}', 1);
INSERT INTO public.lk_events VALUES ('01a292f9-8b83-7715-9228-6b0d54763e78', 1797762157443, 'change', 'own_app_password_made', 'anna', 'ffcb6054-6617-4e2d-b22e-f744656825f1', 'anna', 'a4ef97b5-e77e-44a4-baff-2137e931ad9d', 'notes', '127.0.0.0/24', '{"device":"Reader"}', 1);
INSERT INTO public.lk_events VALUES ('01a292f9-8d81-7816-9792-342cbd78eaa7', 1797762157894, 'change', 'restored', 'command line', '', '', '', '', '', '{"clients":2,"madeAt":"2026-12-20T10:22:37Z","users":1}', 1);
INSERT INTO public.lk_events VALUES ('4b710d243607cc338cdc432294fc1fc7', 1797762157412, 'signin', 'opened_app', '', 'ffcb6054-6617-4e2d-b22e-f744656825f1', 'anna', 'a4ef97b5-e77e-44a4-baff-2137e931ad9d', 'notes', '127.0.0.0/24', '{}', 1);
INSERT INTO public.lk_events VALUES ('c4fe296abe4b6a342516491a6bf4284b', 1797762157433, 'signin', 'opened_app', '', 'ffcb6054-6617-4e2d-b22e-f744656825f1', 'anna', 'f4c5e949-57c7-4607-902b-029d397411e5', 'app', '127.0.0.0/24', '{}', 2);
INSERT INTO public.lk_events VALUES ('c9ff4957927301b413e146e56192190d', 1797762157386, 'signin', 'password', '', 'ffcb6054-6617-4e2d-b22e-f744656825f1', 'anna', '', '', '127.0.0.0/24', '{"device":"Unknown device"}', 1);
INSERT INTO public.lk_grants VALUES ('3443c249-b677-4611-81bf-7f404b188c42', 'ffcb6054-6617-4e2d-b22e-f744656825f1', 'f4c5e949-57c7-4607-902b-029d397411e5', 'openid api.read', 'openid api.read', 1797762157384, 4951362157430, 0, 0, '92c50f66-0051-4f84-9cad-4d3bdf26846a', '72be93af-7c1b-41be-9073-4fcdfe284747', '');
INSERT INTO public.lk_grants VALUES ('550684e9-cec5-4b06-9fa8-2f876980fd74', 'ffcb6054-6617-4e2d-b22e-f744656825f1', 'f4c5e949-57c7-4607-902b-029d397411e5', 'openid api.read', 'openid api.read', 1797762157384, 4951362157423, 0, 0, NULL, '72be93af-7c1b-41be-9073-4fcdfe284747', '');
INSERT INTO public.lk_grants VALUES ('6284fe12-8ecd-4094-a08d-2c959bd707b1', 'ffcb6054-6617-4e2d-b22e-f744656825f1', 'a4ef97b5-e77e-44a4-baff-2137e931ad9d', '', '', 1797762157384, 253370764800000, 0, 0, NULL, '', '');
INSERT INTO public.lk_grants VALUES ('d672a6a6-6b51-424d-bd6d-b4e19512b9f1', 'ffcb6054-6617-4e2d-b22e-f744656825f1', 'a4ef97b5-e77e-44a4-baff-2137e931ad9d', 'auth.none', '', 1797762157384, 0, 0, 0, '92c50f66-0051-4f84-9cad-4d3bdf26846a', '', '');
INSERT INTO public.lk_key_check VALUES (1, '\x7fafd41d26da67764d711cce9670663ba899c51baecfe6b5fadd2545');
INSERT INTO public.lk_migrations VALUES (1, 0, true, '2026-12-20 02:22:38.197965');
INSERT INTO public.lk_migrations VALUES (2, 1, true, '2026-12-20 02:22:38.212849');
INSERT INTO public.lk_migrations VALUES (3, 2, true, '2026-12-20 02:22:38.257941');
INSERT INTO public.lk_migrations VALUES (4, 3, true, '2026-12-20 02:22:38.292204');
INSERT INTO public.lk_migrations VALUES (5, 4, true, '2026-12-20 02:22:38.305455');
INSERT INTO public.lk_migrations VALUES (6, 5, true, '2026-12-20 02:22:38.31014');
INSERT INTO public.lk_migrations VALUES (7, 6, true, '2026-12-20 02:22:38.314607');
INSERT INTO public.lk_passkeys VALUES ('U05MQ1VLM1FNTVVOMlZFUVRJSVFNSkRMUUg', 'ffcb6054-6617-4e2d-b22e-f744656825f1', 'Unknown device', '{"id":"U05MQ1VLM1FNTVVOMlZFUVRJSVFNSkRMUUg=","publicKey":"pQECAyYgASFYIDQ2Qgebv2+jDrC/Q67tSdhV/Zpq7vc3tmgalvj0f+bkIlggD/E4fogoPOruf9NZDh564CDvxyrH8wsCZUb+LONq1O8=","attestationType":"none","attestationFormat":"none","flags":{"userPresent":true,"userVerified":true,"backupEligible":false,"backupState":false},"authenticator":{"AAGUID":"AAAAAAAAAAAAAAAAAAAAAA=="},"attestation":{"clientDataJSON":"eyJjaGFsbGVuZ2UiOiI4c2hqNHQ4eENoZ3d0cHF6OU9XdG91ZUNBQ2ZDM3gyZ0s0NjZEZUxfWjU4Iiwib3JpZ2luIjoiaHR0cDovL2xvY2FsaG9zdDoxNjAwMSIsInR5cGUiOiJ3ZWJhdXRobi5jcmVhdGUifQ==","clientDataHash":"5HTlOXNgIW4NYsF8KuG/XkC8dfdcyGkuD/O3XzrmGpA=","object":"o2NmbXRkbm9uZWdhdHRTdG10oGhhdXRoRGF0YVieSZYN5YgOjGh0NBcPZHZgW4/krrmihjLHmVzzuoMdl2NFAAAAAAAAAAAAAAAAAAAAAAAAAAAAGlNOTENVSzNRTU1VTjJWRVFUSUlRTUpETFFIpQECAyYgASFYIDQ2Qgebv2+jDrC/Q67tSdhV/Zpq7vc3tmgalvj0f+bkIlggD/E4fogoPOruf9NZDh564CDvxyrH8wsCZUb+LONq1O8="}}', 1797762157398, 0, 'localhost', false);
INSERT INTO public.lk_refresh_tokens VALUES ('\xf682b50e64ed12dd60d5930c34bbe926ebe61cc27274297410e2320f37a3936c', '550684e9-cec5-4b06-9fa8-2f876980fd74', 1797762157426, 0, 4951362157423);
INSERT INTO public.lk_sessions VALUES ('92c50f66-0051-4f84-9cad-4d3bdf26846a', '\xf57decd509ee1e036b3bb8e670e788eed5495d5bff974c3193a3f8fb7b6d05c7', 'ffcb6054-6617-4e2d-b22e-f744656825f1', false, '127.0.0.0/24', 'Go-http-client/1.1', 1797762157384, 1797762157384, 4951362157384, 0, 'bqN-UYV7p2E-_kRi7ZyXsZJBubaY92NvmCD-JvdhTf8', '');
INSERT INTO public.lk_settings VALUES ('restore_mark', 'KAWDWPLTXVQRD4H777WBWHTJYB');
INSERT INTO public.lk_signing_keys VALUES ('oLPFfv8PGg5XocRIzord2HrO3umOkP6zZVu_DFf7WXE', 'ES256', '{"use":"sig","kty":"EC","kid":"oLPFfv8PGg5XocRIzord2HrO3umOkP6zZVu_DFf7WXE","crv":"P-256","alg":"ES256","x":"h182KY1seW0NwgL3FhEN3SkckI6qVRIzg4QdTq-_VtA","y":"pYb0XBVmnf1_q9WAVm5aa6yKNFDIzXYlbQcO_Ko6nfM"}', '\xb25b0af394606f9972a6f1d84679094cb7c035ed2b28eb87679031932e9d2b324f59be29ea8ac711eb126793c79c884b8c791546cc8562b38984f98fde47cb4548f1ff7dfb4521be47b4130602f0a1b066286aa7f4458ea47e2b8f38b07fe6aa2dc51c1cdef0a92d4b2b3162e6975e277ab031b4a9097cad431a351d469e6c9500b73f39a0ebd5e7c8083f3b12938f15def6461b0a837b501582cb94c1b1b06467a11a35bf28', 1797762157117, 3153600000000);
INSERT INTO public.lk_signing_keys VALUES ('plEaj1jGEpnV52OZhxB4zf5PRkiSYEnqKYZOkEQ31oA', 'RS256', '{"use":"sig","kty":"RSA","kid":"plEaj1jGEpnV52OZhxB4zf5PRkiSYEnqKYZOkEQ31oA","alg":"RS256","n":"mqcMqzeRNXCmgw3Dmnv7MW7tXUXGgvMmKE0-gfUggReTmyNzOqrxNOyekspis8i0oqb8uRUwglKHszPGkzZqgngedZTuGto_ZphMIvpxfhLz3B32Hxf61xdItFCYTl7XFgEC2OAv735AgSFtTynb4-ToemC75xBuouEBsZBPn4rPjSkPz5g4ywZeQEU1AsC7yyQPQfDgFcs_5tC6-55KuSMUz6FqBRlLGVVN96wi4Yx0ieThN99WALZvTCQD1sFGLjFIzD0yEh5OLdlxvMxn3fOtY1zNIlNBXz3iL3u-sjLpGZWdhLh1x94NA6np0BZLT0ZSUUhZwupY3cOQM4JO1w","e":"AQAB"}', '\x25a6f782f18572d639619199b04b9310eb7e1b040589198a30b6cbfd689f4399c16f710a42a49c8729a0108d9cc9944134d655449857fc419437009a865e71fb2b520addd37d7b8acb18a54e65526a7e1ee23d66cdf490a5870cfc94b93ff1c1c7c78dbd277f4a891a0a0681e75f316b2c296094fc1713193cd4d81874078c6b5c5df8ac92e5a43737472a3ac09ee653287f08ec8cd961bca598c2e6bc29b20fe84937ed3d69dbb4ed80585dfcd46182ed2f4563e8f4e53332ab6b283e90786080a5a216e840b7df3583f8cf98c7aba2efd2be7209c5c3c8a8519031f8d7b88a32fbcaff992ebc76be31811890a8306e943381cfa81c15568420f6b62aaa66c0b16644f76e75e38455a7751710939112bac8bd2cbb338f01ceefe1818d82d39abd1d0f9d6cbd0364c1364569a28e81372b8adfda6cce0f6728f3b7104b4af2f67c2cfc77935593bf1646e0e6abd30fd1eb77448637a3137844d9d98fe7d998b0ddbb34bc6db915d0ead8af0490863c8e91a110066650c3e7e2c21ea50d37c40c5721930c6846827354d4121cc7e8f76e9ebf7fa76a8bbad12dd269be4dc79e501953afaf4c927bc6609215ae2901a83420de36f367eea8cce8da2ba9893dc283b106b671434260aecf03f049d4c981865bf4675437c4fd1c46aab323634a9fdfbbb3b8355ffa7cfc0665a078ef3d1744b0972de87ad856fdc2c4815354d42db2f930d62ccb495a97b9fcdab164269d0147334377bfff919890f7c1ca0f8b56dfef4a83fe981c02a3fd550e1df422c1aceb7897ce6b57004c75547104da2a1130fc85ad340d13344969c7a3b4d0c6da6d90d19b7413a4a0ff875aa9915f9d79673581a6f277371bc76137b8272b5d6adec330e5c74b266b0f715b408674637f5a802739596c269f6579aa9cc93c00e2d10ba555c4abf3f06bdf23bedb49f6ee395405a36b9215d9e4ae8224b0be8a09ec11a7545506c0a8dc778560269b4dc39a6eca08e627ea46263cc3c6706300ec95422c6d0e2793f72e2a2b297e75468030ef74bd1b5550236f8b700a53097c2ff7b5e508425e4d6bb9d5e54bbc5836d8d37c00fc8d36c78ed42175410803e3b989b894da44dbee5e41f3edbddabd3bb1c88036f25428d34cbcea0cce4ca014634655be635ad8b65df5616e0ed9b2c2c25ddb0079bcd3288fdb406199b0b45bbe1729dfaf2753fe14992df06e45ea8a23e127d248c345d31b33afb2385919c88ae13c906ca5101ede7057de60539bfb93608564ad484252114e872366d2bc482168a844b8830aa0290eba8fc74babba80945a6f2ae620d721997901b6d193f29e201c79e41ac9122f479c563f121a878a9f71944fae0f8c675770ec63df96d155e723453fa2fc09575f5360a7101dfa0adbf0bb548502cb407e6d361aed98d4945a69bd7f28be26d9d38badb7f4941feef528faa6a85b739806ece025558939854dd44714614a8d248397cd56a4a8feb3d5f6a39d5718ecbb273c2c7620c5d1175c62da678d733b460dc3d0d2f67ed15b2c133c753fc24c42c5aec21783951fe0e085bb6e88214bddc887123adbbda1713ab1a3a84186b97328d4772b028dac9e6cdc4cb45d5687eb4f7730b49d2c907bc6aadf97241a9ad8c35ed1f1bc5f941e05f10cba59bf4f2e19cc0ca61ac91d0059474981d8d0b371cd7354d1f33236b6879282737dd075c269c366358bcb1dfe23a3651170534b224f6e7fa52af90387e868137fa94bd648d36ef03b61bd', 1797762157117, 3153600000000);
INSERT INTO public.lk_site_passes VALUES ('\x63742ad7470fe18d975d4bf83bca006c392998f17d4e5b7f0e9bae032a49e924', 'd672a6a6-6b51-424d-bd6d-b4e19512b9f1', false);
INSERT INTO public.lk_tallies VALUES ('-jfXSdCBmASMZB03uEnWl0CFE3ZMi5f1qdElttwLeBw', 1, 1797769357399);
INSERT INTO public.lk_tallies VALUES ('8WKO6IC2-UoupEEEu1Ni0VuGmKtvfHFz0tgdPOTJtn4', 1, 1805538157384);
INSERT INTO public.lk_used_clients VALUES ('ffcb6054-6617-4e2d-b22e-f744656825f1', 'f4c5e949-57c7-4607-902b-029d397411e5', 0);
INSERT INTO public.lk_user_epochs VALUES ('ffcb6054-6617-4e2d-b22e-f744656825f1', 0, 0);
INSERT INTO public.lk_users VALUES ('ffcb6054-6617-4e2d-b22e-f744656825f1', 1, 'anna', 'anna', 'anna', '$2a$10$5HXVzf21VFT2T9pUh7lrwe0kOIaxn6kQFTfghE4XUe9UCzEvWWVse', 'user.admin api.read', false, 0, 1797762157384, 1797762156898, 1797762156898, 0, 0, '', false, '', '');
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

-- A small household's database as collab-auth leaves it. The secret is
-- "garden-sensor+7" under "old household key"; the password is "Grüne-Tür-42".
CREATE TABLE authusers (
    id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    number integer NOT NULL,
    username varchar NOT NULL,
    name varchar NOT NULL,
    password varchar NOT NULL DEFAULT '$2a$10$lNRDgB9uYdH1SLq1WxVBmuJxI8XJrKJ6xSEUkRX37fdTqa.uxpDeu',
    role varchar[] NOT NULL DEFAULT '{api.read,user.password}',
    "loginDisabled" boolean NOT NULL DEFAULT false,
    "lastLogin" timestamp,
    "createdAt" timestamp NOT NULL DEFAULT '2021-01-10 08:00',
    "updatedAt" timestamp NOT NULL DEFAULT '2022-07-10 08:00',
    deleted boolean NOT NULL DEFAULT false
);
CREATE TABLE authclients (
    id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    "clientId" varchar NOT NULL,
    name varchar NOT NULL,
    "clientSecret" varchar NOT NULL DEFAULT 'U2FsdGVkX1/Dg0d7qMX1bpYFRgY87KRzfUgg4H3UBl8=',
    "trustedClient" boolean NOT NULL DEFAULT false,
    "allowedScope" varchar[] NOT NULL,
    "allowedRedirectURI" varchar[],
    "clientDisabled" boolean NOT NULL DEFAULT false,
    "createdAt" timestamp NOT NULL DEFAULT '2021-01-10 08:00',
    "updatedAt" timestamp NOT NULL DEFAULT '2022-07-10 08:00',
    deleted boolean NOT NULL DEFAULT false
);

INSERT INTO authusers (id, number, username, name, role, "lastLogin")
VALUES ('6f1d2c7e-3b1a-4c55-9d0e-0a1b2c3d4e5f', 0, 'Anna', 'Anna Berg', '{user.admin,api.read}', '2023-07-10 08:00');
INSERT INTO authusers (number, username, name, "loginDisabled", deleted) VALUES
    (2, 'ben', 'Ben', true, false),
    (2, 'anna', 'An earlier Anna', false, true),
    (9, 'gone', 'Gone', false, true);

INSERT INTO authclients (id, "clientId", name, "allowedScope")
VALUES ('7a2e3d8f-4c2b-4d66-8e1f-1b2c3d4e5f60', 'sensor', 'Garden sensor', '{auth.client,auth.token,api.read}');
INSERT INTO authclients ("clientId", name, "allowedScope", "allowedRedirectURI", "trustedClient", "clientDisabled")
VALUES ('web', 'Web', '{auth.token,""}', '{"https://a.example/x,y",""}', true, true);
INSERT INTO authclients ("clientId", name, "allowedScope", "clientSecret", deleted)
VALUES ('sensor', 'An earlier sensor', '{}', 'unreadable', true);

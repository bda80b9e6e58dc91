import express from 'express';
import * as oidc from 'openid-client';
import { connect } from './connect.js';

/**
 * An API that keeps sensor readings and asks Latchkey about every token. Its client needs
 * `auth.info`. GET /readings needs the scope `api.read`; POST, with a text body, `api.write`.
 */
export async function readingsAPI(client) {
  const config = await connect(client);
  const readings = [];

  const needs = (scope) => async (req, res, next) => {
    const token = /^Bearer (.+)/.exec(req.get('authorization') ?? '')?.[1];
    const found = token && (await oidc.tokenIntrospection(config, token));
    if (!found?.active) return res.sendStatus(401);
    if (!found.scope.split(' ').includes(scope)) return res.sendStatus(403);
    res.locals.caller = found.username ?? found.client_id;
    next();
  };

  return express()
    .get('/readings', needs('api.read'), (req, res) => {
      res.json({ caller: res.locals.caller, readings });
    })
    .post('/readings', needs('api.write'), express.text(), (req, res) => {
      readings.push({ from: res.locals.caller, text: req.body });
      res.sendStatus(201);
    });
}

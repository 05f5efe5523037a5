import { describe, expect, it } from 'vitest';
import { tokenizerFor } from './tokenize';

describe.each(['c', 'cpp'])('in %s', (language) => {
  it.each([
    ['x = RBAC_NET_ROUTE | RBAC_BIT(3) | MY_RBAC_X | RBAC_Xy;', 'RBAC_NET_ROUTE→role'],
    [
      '/* @kauth KAUTH_NETWORK_ROUTE */',
      '/*→comment | @kauth→annotation | KAUTH_NETWORK_ROUTE→kauth | */→comment',
    ],
    ['/* @group netops*/ @group x', '/*→comment | @group→annotation | netops→group | */→comment'],
    ['/* RBAC_X me@group a */', '/*→comment | RBAC_X me@group a→comment | */→comment'],
    ['"RBAC_X @kauth"', '"→string | RBAC_X @kauth→string | "→string'],
  ])('colours %s', async (text, expected) => expect((await tokenizerFor(language))(text)).toBe(expected));
});

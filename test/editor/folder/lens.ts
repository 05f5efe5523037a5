import assert from 'node:assert/strict';
import { host, open } from '../support/editor';
import { ROUTE_GROUP, ROUTE_HEADER } from '../support/fixtures';
import { workbench } from '../support/workbench';

describe('The lens on a role:', () => {
  it('lists where its holders get it', async () => {
    await open(host({ 'rbac.h': ROUTE_HEADER, group: ROUTE_GROUP.replace('\n', 'kim\n') })('rbac.h'));
    const page = await workbench();
    await page.locator('.codelens-decoration a', { hasText: 'kim' }).click();
    const place = page.locator('.peekview-widget .referenceMatch .highlight');
    assert.equal(await place.innerText(), 'kim');
  });
});

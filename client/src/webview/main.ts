import { showChanges } from './changes';
import { keep } from './host';
import { showMatrix } from './matrix';

const { view, policy = '' } = document.body.dataset;
keep({ policy: decodeURIComponent(policy) });
if (view === 'matrix') showMatrix();
else showChanges();

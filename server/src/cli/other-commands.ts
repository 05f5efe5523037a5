// The commands that load together, and only when one of them is run. `check` starts sooner without them.
export * as access from './commands/access';
export * as addToGroup from './commands/add-to-group';
export * as can from './commands/can';
export * as diff from './commands/diff';
export * as explain from './commands/explain';
export * as files from './commands/files';
export * as fix from './commands/fix';
export * as format from './commands/format';
export * as groups from './commands/groups';
export * as init from './commands/init';
export * as migrate from './commands/migrate';
export * as removeUser from './commands/remove-user';
export * as routes from './commands/routes';
export * as whoCan from './commands/who-can';

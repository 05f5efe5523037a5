import { createConnection } from 'vscode-languageserver/node';
import { serve } from '../../lsp/server';
import type { CommonOptions } from '../command';

export function run(_args: string[], { platform, sudoVersion }: CommonOptions): number {
  serve(createConnection(process.stdin, process.stdout), { platform, sudoVersion });
  return 0;
}

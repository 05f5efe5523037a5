import type { Binding } from './expand';
import { parseHeader } from './parse';

/** The kernel is what reads roles, so a header is read as the kernel's build reads it. */
export const PREDEFINED: readonly string[] = ['_KERNEL', '__NetBSD__', '__STDC__', '_LP64', '__LP64__'];

const DEFINITIONS = `
UINT8_C(n) n
UINT16_C(n) n
UINT32_C(n) n ## U
UINT64_C(n) n ## UL
UINTMAX_C(n) n ## UL
INT8_C(n) n
INT16_C(n) n
INT32_C(n) n
INT64_C(n) n ## L
INTMAX_C(n) n ## L
INT_MAX 0x7fffffff
INT32_MAX 0x7fffffff
UINT_MAX 0xffffffffU
UINT32_MAX 0xffffffffU
GID_MAX 0x7fffffffU
CHAR_BIT 8
NBBY 8
__CONCAT(left, right) left ## right
__BIT(n) ((n) + 0UL < 64 ? 1UL << (n) : 0UL)
__BITS(a, b) ((a) < (b) ? __BIT((b) + 1) - __BIT(a) : __BIT((a) + 1) - __BIT(b))
__SHIFTIN(value, mask) ((value) * ((mask) & -(mask)))
__SHIFTOUT(value, mask) (((value) & (mask)) / ((mask) & -(mask)))`;

let macros: Map<string, Binding> | undefined;

/** A macro of the compiler or of NetBSD's own headers, which are no part of a policy. */
export function systemMacro(name: string): Binding | undefined {
  if (!macros) {
    const text = DEFINITIONS + PREDEFINED.map((predefined) => `\n${predefined} 1`).join('');
    macros = new Map();
    for (const item of parseHeader(text.replaceAll('\n', '\n#define ')).items) {
      if (item.kind === 'directive' && item.macro)
        macros.set(item.macro.name.text, { macro: item.macro, path: undefined });
    }
  }
  return macros.get(name);
}

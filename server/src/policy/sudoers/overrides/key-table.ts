import type { Command, Member } from '../../../syntax/sudoers/tree';
import { keyOf } from './coverage-keys';

type Item = Member | Command;

interface Name<Value> {
  readonly value: Value;
  /** The same command with arguments or digests. */
  variants: Map<string, Value> | undefined;
}

/** A value for each `keyOf` an item. It spells few keys out, which would be most of the work in a large policy. */
export class KeyTable<Value> {
  private readonly byKind = new Map<Item['kind'], Map<string, Name<Value>>>();

  constructor(private readonly create: () => Value) {}

  /** The value for an item, which is created on first use. */
  of(item: Item): Value {
    let names = this.byKind.get(item.kind);
    if (!names) this.byKind.set(item.kind, (names = new Map<string, Name<Value>>()));
    let name = names.get(item.name);
    if (!name) names.set(item.name, (name = { value: this.create(), variants: undefined }));
    const variant = 'args' in item ? (item.digests.length > 0 ? keyOf(item) : item.args?.text) : undefined;
    if (variant === undefined) return name.value;
    let value = name.variants?.get(variant);
    if (!value) (name.variants ??= new Map()).set(variant, (value = this.create()));
    return value;
  }

  find(kind: Item['kind'], name: string, args?: string): Value | undefined {
    const found = this.byKind.get(kind)?.get(name);
    return args === undefined ? found?.value : found?.variants?.get(args);
  }

  hasKind(kind: Item['kind']): boolean {
    return this.byKind.has(kind);
  }
}

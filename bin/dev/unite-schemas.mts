/** The part of JSON Schema that results need. With no fields, it allows anything. */
export interface Schema {
  type?: string;
  enum?: string[];
  const?: unknown;
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema;
  anyOf?: Schema[];
}

/** A schema that allows what any of these does, with one alternative for each of JSON's types. */
export function unite(schemas: readonly Schema[]): Schema {
  const all = schemas.flatMap((schema) => schema.anyOf ?? schema);
  if (all.length === 0 || all.some(({ type }) => type === undefined)) return {};
  const types = [...new Set(all.map(({ type }) => type ?? ''))].sort();
  const anyOf = types.map((type) =>
    merge(
      type,
      all.filter((one) => one.type === type),
    ),
  );
  return anyOf.length === 1 && anyOf[0] ? anyOf[0] : { anyOf };
}

function merge(type: string, all: readonly Schema[]): Schema {
  if (type === 'array')
    return { type, items: unite(all.flatMap(({ items }) => (items && Object.keys(items).length > 0 ? items : []))) };
  if (type !== 'object')
    return all.every((one) => one.enum)
      ? { type, enum: [...new Set(all.flatMap((one) => one.enum ?? []))].sort() }
      : { type };
  const names = [...new Set(all.flatMap(({ properties = {} }) => Object.keys(properties)))];
  const others = all.flatMap(({ additionalProperties }) => additionalProperties ?? []);
  return {
    type,
    properties: Object.fromEntries(
      names.map((name) => [name, unite(all.flatMap(({ properties }) => properties?.[name] ?? []))]),
    ),
    required: names.filter((name) => all.every(({ required }) => required?.includes(name))),
    additionalProperties: others.length > 0 ? unite(others) : undefined,
  };
}

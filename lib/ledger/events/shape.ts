import type { JavaScriptTypeBuilder, Static, TNull, TSchema, TString, TUnion, TUnsafe } from '@sinclair/typebox';

/** TypeBox's builder. Only the build passes one in, so declaring a shape costs nothing at run time. */
export type Builder = JavaScriptTypeBuilder;

/** The one source of a JSON Schema in schemas/ and of the matching TypeScript type. */
export type Shape<T extends TSchema = TSchema> = (t: Builder) => T;
export type Shaped<S extends Shape> = Static<ReturnType<S>>;

export function shape<T extends TSchema>(build: Shape<T>): Shape<T> {
  return build;
}

export function hashShape(t: Builder, description: string): TString {
  return t.String({ pattern: '^[0-9a-f]{64}$', description });
}

export function objectIdShape(t: Builder, description: string): TString {
  return t.String({ pattern: '^([0-9a-f]{40}|[0-9a-f]{64})$', description });
}

export function nullable<T extends TSchema>(t: Builder, schema: T): TUnion<[T, TNull]> {
  return t.Union([schema, t.Null()]);
}

export function enumShape<const T extends string>(t: Builder, values: readonly T[]): TUnsafe<T> {
  return t.Unsafe<T>({ type: 'string', enum: values });
}

export function jsonObjectShape(t: Builder, description: string): TUnsafe<Record<string, unknown>> {
  return t.Unsafe<Record<string, unknown>>({ type: 'object', description });
}

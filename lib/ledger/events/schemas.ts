export type SchemaCheck = (schema: string, value: unknown) => string | undefined;

let loaded: Promise<SchemaCheck> | undefined;

/**
 * Loads the validators that ajv compiled from schemas/. The check names a schema by its path there, without `.json`,
 * and returns what is wrong with the value, or undefined.
 */
export function loadSchemas(): Promise<SchemaCheck> {
  return (loaded ??= import('#validators').then(({ validators }) => (schema, value) => {
    const validate = validators[schema];
    if (!validate) throw new Error(`There is no schema ${schema}`);
    if (validate(value)) return undefined;
    const [error] = validate.errors ?? [];
    const field = error?.instancePath ? `"${error.instancePath.slice(1).replaceAll('/', '.')}" ` : '';
    if (error?.keyword === 'enum') return `${field}must be one of ${String(error.params.allowedValues)}`;
    if (error?.keyword === 'additionalProperties') {
      return `${field}has the unknown field "${String(error.params.additionalProperty)}"`;
    }
    return `${field}${error?.message}`;
  }));
}

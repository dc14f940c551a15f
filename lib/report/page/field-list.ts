import { type Content, markup } from '../html.ts';

/** Shows free-form JSON, such as an issue's meta or evidence: its top level as a list, anything deeper as JSON. */
export function fieldList(value: unknown): Content {
  if (value === undefined || value === null || value === '') return null;
  if (typeof value !== 'object') return markup`<ul class="fields"><li>${asText(value)}</li></ul>`;
  const items = Object.entries(value).map(([name, field]) =>
    Array.isArray(value) ? markup`<li>${asText(field)}</li>` : markup`<li><b>${name}</b> ${asText(field)}</li>`,
  );
  return items.length > 0 ? markup`<ul class="fields">${items}</ul>` : null;
}

function asText(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

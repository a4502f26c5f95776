// TypeScript declarations from the JSON Schemas, for the few keywords that they use.

/**
 * @typedef {object} Schema
 * @property {string} [title]
 * @property {string} [description]
 * @property {string | string[]} [type]
 * @property {string} [$ref]
 * @property {unknown} [const]
 * @property {unknown[]} [enum]
 * @property {Schema[]} [anyOf]
 * @property {Schema[]} [oneOf]
 * @property {Schema[]} [allOf]
 * @property {Schema} [items]
 * @property {number} [minItems]
 * @property {number} [maxItems]
 * @property {string[]} [required]
 * @property {Record<string, Schema>} [properties]
 * @property {Schema | false} [additionalProperties]
 * @property {Record<string, Schema>} [definitions]
 */

/** @type {(schema: Schema) => string} */
function typeOf(schema) {
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return choices.map(typeOf).join(" | ");
  if (schema.allOf) return schema.allOf.map(typeOf).join(" & ");
  if (schema.$ref) return schema.$ref.replace("#/definitions/", "");
  if ("const" in schema) return JSON.stringify(schema.const);
  if (schema.enum) return schema.enum.map((word) => JSON.stringify(word)).join(" | ");
  const types = [schema.type].flat().map((type) => {
    if (type === "integer") return "number";
    if (type === "number" || type === "string" || type === "boolean" || type === "null") return type;
    if (type === "object" && schema.additionalProperties) {
      return `Record<string, ${typeOf(schema.additionalProperties)}>`;
    }
    if (type !== "array" || !schema.items) throw new Error(`No TypeScript type for ${JSON.stringify(schema)}`);
    const item = typeOf(schema.items);
    if (schema.minItems && schema.minItems === schema.maxItems) {
      return `[${Array(schema.minItems).fill(item).join(", ")}]`;
    }
    return item.includes("|") ? `(${item})[]` : `${item}[]`;
  });
  return types.join(" | ");
}

/** @type {(schema: Schema, indent: string) => string} */
function comment({ description }, indent) {
  return description ? `${indent}/** ${description.replaceAll("\n", " ")} */\n` : "";
}

/** @type {(name: string, schema: Schema) => string} */
function declare(name, schema) {
  if (!schema.properties) {
    // JSON has no typed arrays, so the schema cannot name this third spelling.
    const extra = name === "HourlyValues" ? " | Float64Array" : "";
    return `${comment(schema, "")}export type ${name} = ${typeOf(schema)}${extra};\n`;
  }
  const fields = Object.entries(schema.properties).map(([key, field]) => {
    return `${comment(field, "  ")}  ${key}${schema.required?.includes(key) ? "" : "?"}: ${typeOf(field)};\n`;
  });
  return `${comment(schema, "")}export interface ${name} {\n${fields.join("")}}\n`;
}

/**
 * A copy of `root` in which a definition that clashes with an earlier schema's has the title before its name.
 * @param {Schema} root
 * @param {Map<string, string>} declared
 * @returns {Schema}
 */
function withoutClashes(root, declared) {
  const clash = Object.entries(root.definitions ?? {}).find(([name, it]) => declared.has(name) && declared.get(name) !== declare(name, it));
  if (!clash) return root;
  const [name, renamed] = [clash[0], `${root.title}${clash[0]}`];
  const copy = JSON.parse(JSON.stringify(root).replaceAll(`"#/definitions/${name}"`, `"#/definitions/${renamed}"`));
  copy.definitions[renamed] = copy.definitions[name];
  delete copy.definitions[name];
  return withoutClashes(copy, declared);
}

/**
 * One module that declares each schema under its title, and all that they define.
 * @param {Schema[]} schemas
 */
export function declarations(schemas) {
  /** @type {Map<string, string>} */
  const declared = new Map();
  for (const given of schemas) {
    const root = withoutClashes(given, declared);
    for (const [name, schema] of Object.entries({ [String(root.title)]: root, ...root.definitions })) {
      declared.set(name, declare(name, schema));
    }
  }
  return ["// Generated from case.schema.json and results.schema.json.\n", ...declared.values()].join("\n");
}

// The rows of the option table that bring more of the schema to TypeScript: its descriptors, its rules and its JSON.

export const SCHEMA_OPTIONS = {};

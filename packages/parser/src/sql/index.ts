export { SQL_LIMITS } from "./lexer.js";
export { parseSql, type ParsedSql } from "./parse.js";
export * from "./tree.js";
export * from "./walk.js";

// Answers one JSON request per line, so that the tests start Node once: { sql } is parsed as Oracle's SQL, and
// { sql, from, to } is translated. An answer is { sql } or { error }.
import { createRequire } from 'node:module';
import { createInterface } from 'node:readline';

const require = createRequire(import.meta.url);
const joinWords = /^(JOIN|INNER|LEFT|RIGHT|FULL|CROSS|OUTER)$/i;

// The quick mode never accepts what the full one rejects. It takes JOIN for an alias, so there the full mode decides.
function parse(sql, quickly) {
  const { antlr4tsSQL, SQLDialect } = require('antlr4ts-sql');
  const { PredictionMode } = require('antlr4ts/atn/PredictionMode');
  const errors = [];
  const listener = { syntaxError: (_, __, line, column, message) => errors.push(`${line}:${column} ${message.slice(0, 120)}`) };
  const grammar = new antlr4tsSQL(SQLDialect.PLSQL);
  const parser = grammar.getParser(grammar.getTokens(sql, [listener]), [listener]);
  const predict = parser.interpreter.adaptivePredict.bind(parser.interpreter);
  parser.interpreter.adaptivePredict = (input, ...rest) => {
    parser.interpreter.setPredictionMode(quickly && !joinWords.test(input.LT(1).text) ? PredictionMode.SLL : PredictionMode.LL);
    return predict(input, ...rest);
  };
  grammar.getParseTree(parser);
  return errors.length === 0 ? { sql } : quickly ? parse(sql, false) : { error: errors[0] };
}

async function translate({ sql, from, to }) {
  const { transpile } = await import('@polyglot-sql/sdk');
  const result = transpile(sql, from, to);
  return result.success ? { sql: result.sql.join(';\n') } : { error: result.error };
}

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  console.log(JSON.stringify(await (request.to ? translate(request) : parse(request.sql, true))));
}

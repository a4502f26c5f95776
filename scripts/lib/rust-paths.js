// Reads the paths, such as `crate::series::Hours`, that a Rust file names. It is a scanner, not a compiler:
// it does not expand macros, and it takes a file's inline modules as part of that file.

/** @typedef {{ steps: string[], name: string, exported: boolean }} RustPath `name` is what the path is known as. */

const COMMENT_OR_LITERAL = /\/\/.*|\/\*[\s\S]*?\*\/|\bb?r(#*)"[\s\S]*?"\1|"(?:\\[\s\S]|[^"\\])*"|'(?:\\.[^']*|[^'\\])'/gu;
const TEST_MODULE = /#\[cfg\((?:all\()?test\b[^\]]*\]\s*mod \w+ \{/g;

/** The words and marks of the code, without its comments, literals and test modules. @param {string} source */
function tokensOf(source) {
  const code = source.replace(COMMENT_OR_LITERAL, " ").replace(TEST_MODULE, " $$tests ");
  /** @type {string[]} */
  const tokens = [];
  let depthInTests = 0;
  for (const token of code.match(/\$?\w+|::|\S/g) ?? []) {
    if (token === "$tests" || (depthInTests && token === "{")) depthInTests++;
    else if (depthInTests) depthInTests -= Number(token === "}");
    else tokens.push(token);
  }
  return tokens;
}

/**
 * Every path of two steps or more, with groups such as `a::{b, c}` spelled out.
 * @param {string} source
 * @returns {RustPath[]}
 */
export function pathsIn(source) {
  const tokens = tokensOf(source);
  /** @type {RustPath[]} */
  const paths = [];
  let next = 0;

  /** @param {string[]} above @param {boolean} exported */
  function read(above, exported) {
    if (tokens[next] === "{") {
      for (next++; next < tokens.length && tokens[next] !== "}"; next += Number(tokens[next] === ",")) read(above, exported);
      return void next++;
    }
    const steps = [...above, tokens[next++]];
    if (tokens[next] === "::") {
      next++;
      return read(steps, exported);
    }
    const isRenamed = tokens[next] === "as";
    paths.push({ steps, name: isRenamed ? tokens[next + 1] : steps[steps.length - 1], exported });
    if (isRenamed) next += 2;
  }

  while (next < tokens.length) {
    if (tokens[next + 1] === "::" && /^\$?\w/.test(tokens[next])) {
      read([], /\bpub (\( \w+ \) )?use$/.test(tokens.slice(Math.max(0, next - 5), next).join(" ")));
    } else next++;
  }
  return paths;
}

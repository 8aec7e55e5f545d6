// Runs the module that the argument names.

const assert = require("node:assert");
const bytes = require("node:fs").readFileSync(process.argv[2]);
const { all_three } = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;

// Each is the recognisers that accept, plus the groups found, the size of the tokens, the rules
// that match and the values extracted.
assert.strictEqual(all_three(4), 5 + 1 + 4 + 1 + 2);
assert.strictEqual(all_three(17 * 200), 2 + (3 + 1) + 200 * (4 + 4 + 2) + 2 + 200 * 2);
console.log("every macro runs on wasm32");

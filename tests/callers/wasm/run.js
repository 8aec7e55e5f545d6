// Runs the module that the argument names.

const assert = require("node:assert");
const bytes = require("node:fs").readFileSync(process.argv[2]);
const { all_three } = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;

// Each is the recognisers that accept, plus the groups found, plus the size of the tokens.
assert.strictEqual(all_three(4), 5 + 1 + 4 + 1 + 2);
assert.strictEqual(all_three(17 * 200), 1 + (3 + 1) + 200 * (4 + 4 + 2));
console.log("all three macros run on wasm32");

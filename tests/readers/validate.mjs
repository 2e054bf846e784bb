// Puts each named GLB through the Khronos validator. One that refers to another file has an error.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const validator = createRequire(path.resolve("node_modules"))("gltf-validator");
const externalResourceFunction = (uri) => Promise.reject(`${uri} is not in the GLB`);

for (const file of process.argv.slice(2)) {
    const { issues } = await validator.validateBytes(new Uint8Array(fs.readFileSync(file)), { externalResourceFunction });
    const codes = new Set(issues.messages.filter(({ severity }) => severity < 2).map(({ code }) => code));
    console.log(issues.numErrors ? "MISS" : "ok  ", "Validator".padEnd(14), path.basename(file).padEnd(52),
        `${issues.numErrors} errors, ${issues.numWarnings} warnings`, ...codes);
    if (issues.numErrors) process.exitCode = 1;
}

// Compresses a glTF's meshes with Draco, which Debian's Blender cannot.
//   node compress_draco.mjs IN OUT.glb
import { createRequire } from "node:module";
import path from "node:path";

const require = createRequire(path.resolve("node_modules"));
const { NodeIO } = require("@gltf-transform/core");
const { ALL_EXTENSIONS, KHRDracoMeshCompression } = require("@gltf-transform/extensions");
const encoder = await require("draco3dgltf").createEncoderModule();

const io = new NodeIO().registerExtensions(ALL_EXTENSIONS).registerDependencies({ "draco3d.encoder": encoder });
const document = await io.read(process.argv[2]);
document.createExtension(KHRDracoMeshCompression).setRequired(true);
await io.write(process.argv[3], document);

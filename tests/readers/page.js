// Runs in the browser: loads a file with three.js, draws it, and says what it holds.
import * as THREE from "three";
import { MeshoptDecoder } from "three/addons/libs/meshopt_decoder.module.js";
import { ThreeMFLoader } from "three/addons/loaders/3MFLoader.js";
import { DRACOLoader } from "three/addons/loaders/DRACOLoader.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

const renderer = new THREE.WebGLRenderer();
renderer.setSize(128, 128);
const camera = new THREE.OrthographicCamera(-1, 1, 1, -1, -2, 2);
const draco = new DRACOLoader().setDecoderPath("/node_modules/three/examples/jsm/libs/draco/gltf/");
const gltf = new GLTFLoader().setDRACOLoader(draco).setMeshoptDecoder(MeshoptDecoder);

async function load(path) {
    if (!path.endsWith(".3mf")) return gltf.loadAsync(path);
    const scene = (await new ThreeMFLoader().loadAsync(path)).rotateX(-Math.PI / 2);
    scene.position.sub(new THREE.Box3().setFromObject(scene).getCenter(new THREE.Vector3()));
    return { scene, animations: [] };
}

// Each triangle's corners, at a time in all of the animations.
function pose(scene, meshes, animations, seconds) {
    const mixer = new THREE.AnimationMixer(scene);
    for (const clip of animations) mixer.clipAction(clip).play();
    mixer.setTime(seconds);
    scene.updateMatrixWorld(true);
    const corner = (mesh, index) => mesh.localToWorld(mesh.getVertexPosition(index, new THREE.Vector3())).toArray();
    return meshes.flatMap((mesh) => Array.from(mesh.geometry.index.array, (index) => corner(mesh, index)));
}

export async function look(path) {
    const { scene, animations } = await load(path);
    const meshes = scene.getObjectsByProperty("isMesh", true);
    const unlit = meshes.every((mesh) => mesh.material.isMeshBasicMaterial === true);
    const corners = meshes.reduce((sum, { geometry }) => sum + (geometry.index ?? geometry.attributes.position).count, 0);
    // A lit material is drawn as its base colour, whose right value is known exactly.
    for (const mesh of meshes.filter((mesh) => !mesh.material.isMeshBasicMaterial)) {
        const { color, map, vertexColors } = mesh.material;
        mesh.material = new THREE.MeshBasicMaterial({ color, map, vertexColors });
    }
    renderer.render(new THREE.Scene().add(scene), camera);
    const picture = renderer.domElement.toDataURL().split(",")[1];
    const poses = animations.length ? [0, 0.5].map((seconds) => pose(scene, meshes, animations, seconds)) : [];
    return { picture, unlit, triangles: corners / 3, poses };
}

// What matcaps on 200 parts, and the contact shadow, add to a frame of each mesh named, at 1280 x 720. The viewport
// trades detail for time, so the frames here are of fixed work: every pass, with the same triangles each time.

#include "app/cli/Session.h"
#include "render/geometry/MakeModel.h"
#include "render/gl/OffscreenContext.h"
#include "render/gl/mesh/Simplify.h"
#include "render/gl/passes/ShadingPass.h"
#include "render/gl/picture/Picture.h"
#include "render/io/mesh/LoadModel.h"
#include "render/matcap/BuiltinMatcaps.h"
#include "tests/bench/Frames.h"

#include <cstdio>

namespace claylight {
namespace {

constexpr size_t partCount = 200;

Scene inParts(const QString& path)
{
    Mesh mesh = loadModel(path)->mesh;
    mesh.parts.clear();
    for (size_t part = 0; part < partCount; ++part) {
        const size_t first = mesh.faceCount() * part / partCount;
        mesh.parts.push_back({{}, uint32_t(first), uint32_t(mesh.faceCount() * (part + 1) / partCount - first)});
    }
    Scene scene;
    scene.add(std::make_shared<const Model>(makeModel(std::move(mesh))));
    return scene;
}

struct Variant {
    const char* name;
    Shot shot;
    std::vector<double> frames{};
    std::vector<double> shadings{};
};

std::vector<Variant> variantsOf(const QString& path)
{
    Shot plain{inParts(path), {}, defaultLook(), {}};
    plain.look.matcap = builtinMatcap(defaultMatcapName);
    plain.camera = framed({{}, 1, {20, 15}}, plain.scene, plain.aspect());
    std::vector<Variant> variants{{"one matcap", plain}, {"20 matcaps on 200 parts", plain}, {"contact shadow", plain}};
    std::vector<MatcapPtr> matcaps;
    for (size_t i = 0; i < 20; ++i)
        matcaps.push_back(builtinMatcap(builtinMatcaps()[i].name));
    for (size_t part = 0; part < partCount; ++part)
        variants[1].shot.scene.items[0].parts[part].look.matcap = matcaps[part % matcaps.size()];
    variants[2].shot.look.shadow = 1;
    return variants;
}

void measure(const QString& path)
{
    constexpr size_t trianglesInMotion = 200'000;
    constexpr size_t rounds = 21;
    std::vector<Variant> variants = variantsOf(path);
    const ModelPtr model = variants[0].shot.scene.items[0].model;
    const PreparedMesh prepared = prepareMesh(model, {});
    const GpuMeshes meshes{
        {model, std::make_shared<GpuMesh>(prepared.mesh, buildLevels(*prepared.mesh, *prepared.levels[0], {}))}};
    while (!meshes.at(model)->complete())
        meshes.at(model)->upload();

    GlResources resources;
    GBuffer buffer;
    Effects effects;
    Target picture;
    Steps steps;
    const auto run = [&] {
        return millisecondsOf([&] {
            steps.run();
            gl().glFinish();
        });
    };
    std::printf("%s\n", qPrintable(path));
    std::vector<double> preparing;
    for (const Variant& variant : variants)
        preparing.push_back(millisecondsOf([&] { resources.prepare(variant.shot); }));
    // In turns, so that the machine's moods reach all alike.
    for (size_t round = 0; round < rounds * variants.size(); ++round) {
        auto& [name, shot, frames, shadings] = variants[round % variants.size()];
        const View view = viewOf(shot, meshes);
        const DrawList list = chooseDraws(shot, view, meshes, trianglesInMotion);
        queueGeometry(steps, resources.programs, buffer, shot, Tile(view), list);
        queueGuide(steps, resources.programs, effects, buffer, Tile(view), shot.size / 2);
        queueEffects(steps, resources.programs, effects, shot, shot.size / 2);
        const double before = run();
        queueShading(steps, resources, {buffer, Tile(view), effects, 1}, {picture, shot.size}, shot);
        frames.push_back(before + shadings.emplace_back(run()));
    }
    for (size_t i = 0; i < variants.size(); ++i) {
        auto& [name, shot, frames, shadings] = variants[i];
        std::ranges::sort(frames);
        std::ranges::sort(shadings);
        std::printf("  %-24s frame %6.1f ms (%.2fx), of which shading %5.1f ms; %4.0f ms to prepare\n", name,
                    frames[rounds / 2], frames[rounds / 2] / variants[0].frames[rounds / 2], shadings[rounds / 2],
                    preparing[i]);
    }
}

}  // namespace
}  // namespace claylight

int main(int argc, char** argv)
{
    const auto session = claylight::startSession(claylight::SessionKind::Graphics);
    const claylight::OffscreenContext context;
    for (int i = 1; i < argc; ++i)
        claylight::measure(QString::fromLocal8Bit(argv[i]));
}

// The two live targets of the Matcap page, and the built-in that the first picture waits for.

#include "render/bake/matcap/MatcapBaker.h"
#include "render/io/image/ImageFile.h"
#include "render/light/SkyImage.h"
#include "render/matcap/BuiltinMatcaps.h"
#include "tests/support/Paths.h"

#include <QFile>

#include <benchmark/benchmark.h>

namespace claylight::test {
namespace {

/// A new copy of a sunny 1k sky each time, so that reading it is timed too. The argument is roughness in percent;
/// the smoothest also has a clear coat, which makes it the slowest material there is.
Recipe underSkyFile(const Scratch& scratch, const benchmark::State& state)
{
    static int copies = 0;
    Recipe recipe;
    recipe.lighting.sky = {SkyKind::File, {}, scratch.path(QString::number(++copies) + ".hdr")};
    if (!QFile::copy(samplePath("env/venice_sunset_1k.hdr"), recipe.lighting.sky.source)) {
        recipe.lighting.sky.source += ".exr";
        writeImage(recipe.lighting.sky.source, *loadSky({SkyKind::Builtin, {}, "sunset"}, 1024).image);
    }
    recipe.material.roughness = float(state.range(0)) / 100;
    recipe.material.coat = state.range(0) < 10 ? 1 : 0;
    return recipe;
}

void previewOfAMaterialChange(benchmark::State& state)
{
    const Scratch scratch;
    Recipe recipe = underSkyFile(scratch, state);
    MatcapBaker baker;
    baker.bake(recipe, Detail::Preview);
    for ([[maybe_unused]] auto run : state) {
        recipe.material.color *= 0.99f;
        benchmark::DoNotOptimize(baker.bake(recipe, Detail::Preview));
    }
}

void finishedMatcapFromASkyFile(benchmark::State& state)
{
    const Scratch scratch;
    for ([[maybe_unused]] auto run : state) {
        state.PauseTiming();
        const Recipe recipe = underSkyFile(scratch, state);
        state.ResumeTiming();
        benchmark::DoNotOptimize(MatcapBaker().bake(recipe));
    }
}

void defaultBuiltin(benchmark::State& state)
{
    for ([[maybe_unused]] auto run : state)
        benchmark::DoNotOptimize(builtinMatcap(defaultMatcapName));
}

void inWallTime(benchmark::internal::Benchmark* bench)
{
    bench->Unit(benchmark::kMillisecond)->UseRealTime()->MeasureProcessCPUTime();
}

BENCHMARK(previewOfAMaterialChange)->Arg(40)->Arg(20)->Arg(5)->Apply(inWallTime);
BENCHMARK(finishedMatcapFromASkyFile)->Arg(40)->Arg(20)->Arg(5)->Apply(inWallTime);
BENCHMARK(defaultBuiltin)->Apply(inWallTime);

}  // namespace
}  // namespace claylight::test

BENCHMARK_MAIN();

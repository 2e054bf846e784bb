// TextCursor's own path for plain decimals, beside fast_float, on numbers as sculpting programs write them.

#include "render/io/stream/TextCursor.h"

#include <benchmark/benchmark.h>
#include <fast_float/fast_float.h>

#include <random>

namespace claylight::test {
namespace {

constexpr int numberCount = 30'000;

/// One line, and the bytes that must follow a chunk. The argument is the number of decimals.
QByteArray lineOfNumbers(const benchmark::State& state)
{
    std::mt19937 random(1);
    std::uniform_real_distribution<double> coordinate(-2, 2);
    QByteArray line;
    for (int i = 0; i < numberCount; ++i)
        line += ' ' + QByteArray::number(coordinate(random), 'f', int(state.range(0)));
    return line + QByteArray(16, '\n');
}

void ownDecimals(benchmark::State& state)
{
    const QByteArray line = lineOfNumbers(state);
    const ByteSource source(line, "numbers");
    const Chunk chunk{{line.data(), size_t(line.size() - 16)}};
    while (state.KeepRunningBatch(numberCount)) {
        TextCursor text(source, chunk);
        for (int i = 0; i < numberCount; ++i)
            benchmark::DoNotOptimize(text.number());
    }
}

/// It is spared finding the start of each word.
void fastFloat(benchmark::State& state)
{
    const QByteArray line = lineOfNumbers(state);
    while (state.KeepRunningBatch(numberCount)) {
        const char* at = line.data();
        for (int i = 0; i < numberCount; ++i) {
            double value = 0;
            at = fast_float::from_chars(at + 1, line.data() + line.size(), value).ptr;
            benchmark::DoNotOptimize(value);
        }
    }
}

BENCHMARK(ownDecimals)->Arg(4)->Arg(6)->Arg(8);
BENCHMARK(fastFloat)->Arg(4)->Arg(6)->Arg(8);

}  // namespace
}  // namespace claylight::test

BENCHMARK_MAIN();

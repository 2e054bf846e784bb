#include "render/base/Parallel.h"
#include "render/geometry/simplify/SoupPiece.h"

#include "render/base/Bits.h"

#include <oneapi/tbb/parallel_sort.h>

#include <algorithm>

namespace claylight {
namespace {

constexpr size_t pieceSize = 8192;

/// Sorts by region, then along a Morton curve. Each pass shifts the curve, so that the borders between pieces move.
void sortInSpace(Soup& soup, int pass)
{
    struct Key {
        uint64_t code;
        uint32_t region;
        uint32_t index;
    };
    Buffer<Key> keys(soup.triangles.size());
    const float shift = 2 + glm::fract(float(pass) * std::numbers::phi_v<float>);
    parallelFor(keys.size(), [&](size_t i) {
        const Triangle& t = soup.triangles[i];
        const glm::vec3 middle = (soup.points[t.x] + soup.points[t.y] + soup.points[t.z]) / 3.0f;
        const glm::uvec3 cell(glm::clamp(middle + shift, 0.0f, 7.0f) * 0x1p18f);
        keys[i] = {mortonCode(cell), soup.regions[i], uint32_t(i)};
    });
    tbb::parallel_sort(keys.begin(), keys.end(), [](const Key& a, const Key& b) {
        return std::tie(a.region, a.code, a.index) < std::tie(b.region, b.code, b.index);
    });
    Buffer<Triangle> sorted(keys.size());
    parallelFor(keys.size(), [&](size_t i) {
        sorted[i] = soup.triangles[keys[i].index];
        soup.regions[i] = keys[i].region;
    });
    soup.triangles = std::move(sorted);
}

/// A run of the soup's triangles, before and after simplification.
struct Lot {
    std::span<const Triangle> before;
    uint32_t region = 0;
    std::optional<std::vector<Triangle>> after{};

    std::span<const Triangle> triangles() const { return after ? *after : before; }
};

std::vector<Lot> cutIntoLots(const Soup& soup)
{
    std::vector<Lot> lots;
    for (size_t first = 0; first < soup.triangles.size();) {
        const auto end = size_t(std::ranges::upper_bound(soup.regions, soup.regions[first]) - soup.regions.begin());
        const size_t size = blockCount(end - first, blockCount(end - first, pieceSize));
        lots.push_back({std::span(soup.triangles).subspan(first, size), soup.regions[first]});
        first += size;
    }
    return lots;
}

/// The median error of simplifying to `share`, estimated from a few lots.
float typicalError(const Soup& soup, const std::vector<Lot>& lots, double share)
{
    std::vector<float> errors(std::min<size_t>(lots.size(), 9));
    parallelBlocks(errors.size(), 1, [&](size_t i, size_t) {
        const Triangle* within = &soup.triangles[(2 * i + 1) * soup.triangles.size() / (2 * errors.size())];
        const Lot& lot =
            *(std::ranges::upper_bound(lots, within, {}, [](const Lot& one) { return one.before.data(); }) - 1);
        errors[i] = SoupPiece(soup.points, lot.before).errorAt(share);
    });
    std::ranges::sort(errors);
    return errors[(errors.size() - 1) / 2];
}

/// Two lots may each have drawn a new edge between the same points of their border. Those lots stay as they were.
void undoClashes(const Soup& soup, std::vector<Lot>& lots)
{
    constexpr uint32_t several = noIndex - 1;
    Buffer<uint32_t> owners(soup.points.size(), noIndex);
    for (uint32_t lot = 0; lot < lots.size(); ++lot) {
        for (const Triangle& t : lots[lot].before) {
            for (const uint32_t point : {t.x, t.y, t.z})
                owners[point] = owners[point] == noIndex || owners[point] == lot ? lot : several;
        }
    }
    const auto sharedEdges = [&](std::span<const Triangle> triangles) {
        std::vector<uint64_t> edges;
        for (const Triangle& t : triangles) {
            for (const auto& [a, b] : {std::pair(t.x, t.y), std::pair(t.y, t.z), std::pair(t.z, t.x)}) {
                if (owners[a] == several && owners[b] == several)
                    edges.push_back(uint64_t{std::min(a, b)} << 32 | std::max(a, b));
            }
        }
        std::ranges::sort(edges);
        edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
        return edges;
    };
    // The old edges of a lot count even where they have gone, since it may yet be put back.
    std::vector<uint64_t> all;
    std::vector<std::vector<uint64_t>> added(lots.size());
    for (size_t lot = 0; lot < lots.size(); ++lot) {
        const std::vector<uint64_t> old = sharedEdges(lots[lot].before);
        std::ranges::set_difference(sharedEdges(lots[lot].triangles()), old, std::back_inserter(added[lot]));
        all.insert(all.end(), old.begin(), old.end());
        all.insert(all.end(), added[lot].begin(), added[lot].end());
    }
    std::ranges::sort(all);
    for (size_t lot = 0; lot < lots.size(); ++lot) {
        if (std::ranges::any_of(added[lot],
                                [&](uint64_t edge) { return std::ranges::equal_range(all, edge).size() > 1; }))
            lots[lot].after.reset();
    }
}

void thinOnce(Soup& soup, double share, double leastShare, const Progress& progress)
{
    std::vector<Lot> lots = cutIntoLots(soup);
    // One limit for all, so that flat stretches give up their triangles and a coarse part keeps its own.
    const float errorLimit = typicalError(soup, lots, share);
    parallelBlocks(lots.size(), 1, progress, [&](size_t i, size_t) {
        lots[i].after = SoupPiece(soup.points, lots[i].before).simplified(leastShare, errorLimit);
    });
    undoClashes(soup, lots);
    Buffer<Triangle> kept;
    soup.regions.clear();
    for (const Lot& lot : lots) {
        kept.insert(kept.end(), lot.triangles().begin(), lot.triangles().end());
        soup.regions.resize(kept.size(), lot.region);
    }
    soup.triangles = std::move(kept);
}

}  // namespace

void thinOut(Soup& soup, size_t target, const Progress& progress)
{
    // The triangle count to leave for collapseEdges, which does better with more to choose from.
    const auto enough = double(target + std::clamp<size_t>(3 * target, 30'000, 200'000));
    const auto start = double(soup.triangles.size());
    const auto done = [&](double count) { return 1 - count / start; };
    double count = start;
    for (int pass = 0; count > 1.2 * enough || count > enough + 200'000; ++pass) {
        const double share = std::max(enough / count, 0.25);
        sortInSpace(soup, pass);
        thinOnce(soup, share, std::max(share / 2, (double(target) + enough) / 2 / count),
                 progress.slice(done(count), done(count * share)));
        const double before = std::exchange(count, double(soup.triangles.size()));
        if (before - count < 0.1 * before * (1 - share))
            break;
    }
}

}  // namespace claylight

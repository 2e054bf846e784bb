#include "render/geometry/Weld.h"

#include "render/base/Parallel.h"
#include "render/scene/Mesh.h"
#include "render/system/Memory.h"

#include <algorithm>
#include <array>
#include <atomic>

namespace claylight {
namespace {

constexpr size_t blockSize = 32768;

/// A coordinate counts as zero below this share of its point's largest one, or below an absolute size.
struct Noise {
    float relative = 0;
    float absolute = 0;
};

/// An open hash table that all threads fill at once. Each position's slot ends up with its lowest index, whatever the
/// order of arrival. The bits that an index leaves free hold some of the hash, so few positions are compared.
class PositionTable {
public:
    PositionTable(std::span<const glm::vec3> points, const Noise& noise)
        : m_points(points)
        , m_noise(noise)
        , m_slots(points.size() * 2)
        , m_indexMask(uint32_t((uint64_t{1} << std::bit_width(points.size())) - 1))
    {
        parallelFor(m_slots.size(), [&](size_t slot) { m_slots[slot] = noIndex; });
    }

    /// Calls `visit(index, hash)` for a range of points, fetching their slots into the cache well ahead.
    template <typename Visit>
    void forEach(size_t begin, size_t end, const Visit& visit) const
    {
        std::array<uint64_t, 16> hashes{};
        for (size_t i = begin; i < end + hashes.size(); ++i) {
            uint64_t& hash = hashes[i % hashes.size()];
            if (i >= begin + hashes.size())
                visit(uint32_t(i - hashes.size()), hash);
            if (i < end) {
                hash = hashPosition(keyOf(i));
                prefetchForWriting(&m_slots[homeOf(hash)]);
            }
        }
    }

    /// Returns whichever of this point and another at its position has lost the slot, or noIndex if there is no other.
    uint32_t insert(uint32_t index, uint64_t hash)
    {
        const uint32_t entry = tagOf(hash) | index;
        for (size_t slot = homeOf(hash);; slot = after(slot)) {
            const std::atomic_ref place(m_slots[slot]);
            uint32_t found = place.load(std::memory_order_relaxed);
            if (found == noIndex && place.compare_exchange_strong(found, entry, std::memory_order_relaxed))
                return noIndex;
            if (!matches(found, index, hash))
                continue;
            while (entry < found && !place.compare_exchange_weak(found, entry, std::memory_order_relaxed)) {
            }
            return std::max(found, entry) & m_indexMask;
        }
    }

    /// The lowest index at this point's position. Call it only after every point has been inserted.
    uint32_t first(uint32_t index) const
    {
        const uint64_t hash = hashPosition(keyOf(index));
        size_t slot = homeOf(hash);
        while (!matches(m_slots[slot], index, hash))
            slot = after(slot);
        return m_slots[slot] & m_indexMask;
    }

private:
    glm::vec3 keyOf(size_t index) const
    {
        const glm::vec3& p = m_points[index];
        const glm::vec3 size(std::abs(p.x), std::abs(p.y), std::abs(p.z));
        const float limit = std::max(m_noise.absolute, m_noise.relative * std::max({size.x, size.y, size.z}));
        return {size.x < limit ? 0 : p.x, size.y < limit ? 0 : p.y, size.z < limit ? 0 : p.z};
    }
    size_t homeOf(uint64_t hash) const { return (hash >> 33) * m_slots.size() >> 31; }
    size_t after(size_t slot) const { return slot + 1 < m_slots.size() ? slot + 1 : 0; }
    uint32_t tagOf(uint64_t hash) const { return uint32_t(hash) & ~m_indexMask; }
    bool matches(uint32_t entry, uint32_t index, uint64_t hash) const
    {
        return (entry & ~m_indexMask) == tagOf(hash) && keyOf(entry & m_indexMask) == keyOf(index);
    }

    std::span<const glm::vec3> m_points;
    Noise m_noise;
    Buffer<uint32_t> m_slots;
    uint32_t m_indexMask;
};

Buffer<uint32_t> findRepeats(std::span<const glm::vec3> points, const Noise& noise, const Progress& progress)
{
    PositionTable table(points, noise);
    std::vector<std::vector<uint32_t>> repeats(blockCount(points.size(), blockSize));
    parallelBlocks(points.size(), blockSize, progress, [&](size_t begin, size_t end) {
        table.forEach(begin, end, [&](uint32_t index, uint64_t hash) {
            if (const uint32_t repeat = table.insert(index, hash); repeat != noIndex)
                repeats[begin / blockSize].push_back(repeat);
        });
    });
    if (std::ranges::all_of(repeats, &std::vector<uint32_t>::empty))
        return {};
    Buffer<uint32_t> weld(points.size());
    parallelFor(weld.size(), [&](size_t i) { weld[i] = uint32_t(i); });
    parallelBlocks(repeats.size(), 1, [&](size_t block, size_t) {
        for (const uint32_t repeat : repeats[block])
            weld[repeat] = table.first(repeat);
    });
    return weld;
}

}  // namespace

Buffer<uint32_t> findWeldThroughNoise(std::span<const glm::vec3> points, float size, const Progress& progress)
{
    // Mostly relative to each point, so that fine detail at the middle of a vast scene is not flattened.
    return findRepeats(points, {2e-7f, 1e-14f * size}, progress);
}

void mergeEqualPoints(Buffer<glm::vec3>& points, std::span<uint32_t> corners, const Progress& progress)
{
    Buffer<uint32_t> renumbered = findRepeats(points, {}, progress);
    if (renumbered.empty())
        return;
    uint32_t kept = 0;
    for (size_t i = 0; i < points.size(); ++i) {
        points[kept] = points[i];
        renumbered[i] = renumbered[i] == i ? kept++ : renumbered[renumbered[i]];
    }
    const bool worthMoving = kept < points.size() / 2;
    points.resize(kept);
    if (worthMoving)
        points.shrink_to_fit();
    parallelFor(corners.size(), [&](size_t i) { corners[i] = renumbered[corners[i]]; });
}

}  // namespace claylight

#pragma once

#include "render/base/Buffer.h"
#include "render/base/Parallel.h"

#include <algorithm>
#include <cstdint>

namespace claylight {

/// Union-find over fewer than 2^31 elements. Each element also has a parity against its set's root, which callers that
/// need none can ignore.
class DisjointSets {
public:
    struct Place {
        /// The lowest element of the set.
        uint32_t root;
        bool opposed;
    };

    explicit DisjointSets(size_t count)
        : m_links(count)
    {
        parallelFor(count, [&](size_t element) { m_links[element] = uint32_t(element << 1); });
    }

    /// Also shortens the paths that it follows (path halving).
    Place find(uint32_t element)
    {
        bool opposed = false;
        while (m_links[element] >> 1 != element) {
            uint32_t& link = m_links[element];
            link = m_links[link >> 1] ^ (link & 1);
            opposed ^= (link & 1) != 0;
            element = link >> 1;
        }
        return {element, opposed};
    }

    /// Does nothing if the two elements are in one set already.
    void join(uint32_t a, uint32_t b, bool opposed = false)
    {
        const Place one = find(a);
        const Place other = find(b);
        if (one.root != other.root)
            m_links[std::max(one.root, other.root)] =
                std::min(one.root, other.root) << 1 | uint32_t((one.opposed != other.opposed) != opposed);
    }

private:
    /// For each element, twice its parent, plus one if their parities differ.
    Buffer<uint32_t> m_links;
};

}  // namespace claylight

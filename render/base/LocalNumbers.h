#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace claylight {

/// Numbers a few of a vast mesh's vertices from 0, in the order in which they first come.
class LocalNumbers {
public:
    /// `most` is an upper limit on the number of distinct vertices.
    explicit LocalNumbers(size_t most)
        : m_slots(std::bit_ceil(most + 1))
    {
    }

    /// Returns the vertex's number; a new vertex gets the next free one.
    uint32_t of(uint32_t vertex)
    {
        const size_t mask = m_slots.size() - 1;
        size_t place = (vertex * 0x9e3779b97f4a7c15ull >> 40) & mask;
        while (m_slots[place].vertex != vertex && m_slots[place].vertex != vacant)
            place = (place + 1) & mask;
        if (m_slots[place].vertex == vacant)
            m_slots[place] = {vertex, m_count++};
        return m_slots[place].number;
    }

private:
    static constexpr uint32_t vacant = UINT32_MAX;

    struct Slot {
        uint32_t vertex = vacant;
        uint32_t number = 0;
    };

    /// An open-addressing hash table.
    std::vector<Slot> m_slots;
    uint32_t m_count = 0;
};

}  // namespace claylight

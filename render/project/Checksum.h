#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

namespace claylight {

/// XXH3 of all that is written to it. A channel for render/io/mesh/MeshTransfer.h.
class Checksum {
public:
    Checksum();
    ~Checksum();

    void write(const void* data, size_t bytes);
    uint64_t value() const;

private:
    struct State;
    std::unique_ptr<State> m_state;
};

}  // namespace claylight

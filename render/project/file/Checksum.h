#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

namespace claylight {

class RecordWriter;

/// XXH3 of all that is written to it.
class Checksum {
public:
    Checksum();
    ~Checksum();

    void write(const void* data, size_t bytes);
    /// A writer whose records are added to this checksum.
    RecordWriter records();
    uint64_t value() const;

private:
    struct State;
    std::unique_ptr<State> m_state;
};

}  // namespace claylight

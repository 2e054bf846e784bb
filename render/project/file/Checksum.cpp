#include "render/project/file/Checksum.h"

#include "render/project/file/Records.h"

#define XXH_STATIC_LINKING_ONLY
#include <xxhash.h>

namespace claylight {

struct Checksum::State {
    XXH3_state_t hash;
};

Checksum::Checksum()
    : m_state(std::make_unique<State>())
{
    XXH3_64bits_reset(&m_state->hash);
}

Checksum::~Checksum() = default;

void Checksum::write(const void* data, size_t bytes)
{
    XXH3_64bits_update(&m_state->hash, data, bytes);
}

RecordWriter Checksum::records()
{
    return RecordWriter([this](const void* data, size_t bytes) { write(data, bytes); });
}

uint64_t Checksum::value() const
{
    return XXH3_64bits_digest(&m_state->hash);
}

}  // namespace claylight

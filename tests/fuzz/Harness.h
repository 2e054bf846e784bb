#pragma once

#include "render/io/mesh/MeshFile.h"

namespace claylight::test {

/// Aborts, so that the fuzzer keeps the input.
void require(bool condition, const char* what);

/// The fuzzer's input under a file name.
ByteSource sourceOf(const uint8_t* data, size_t size, const QString& name,
                    size_t chunkSize = ByteSource::defaultChunkSize);

/// Whatever the input, the reader must throw an Error or give a sound mesh, the same in small chunks as in one, and
/// all that is derived from that mesh must be finite.
void fuzzMeshReader(decltype(readObj)& reader, const uint8_t* data, size_t size);

using SceneReader = std::function<MeshFile(const ByteSource&, const ReadOptions&, const Progress&)>;

/// The same for a reader that takes its file whole, and with its textures painted on.
void fuzzSceneReader(const SceneReader& reader, const ByteSource& source);

}  // namespace claylight::test

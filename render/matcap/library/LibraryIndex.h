#pragma once

#include "render/matcap/library/LibraryFile.h"

namespace claylight {

/// Decodes a file and caches its thumbnail. One that cannot be used gets a description that states the problem.
/// Callable from any thread.
std::shared_ptr<const Description> describeFile(const LibraryFile& file, const std::optional<Ball>& ball);

/// The files that were known when the index was last written, by source. Empty if it is missing or damaged.
QHash<QString, LibraryFile> readIndex();
/// The index is only a cache, so a failure to write it is passed over.
void writeIndex(const std::vector<LibraryFile>& files);

}  // namespace claylight
